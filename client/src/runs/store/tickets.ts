// A ticket names the process that answers for a batch's runs until they start. Runs without a live one never will.
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { isHere, isOwner, presenceOf, type Owner, type Presence } from "../processes/identity";
import { writeJson } from "./files";
import { readChecked } from "./records";
import { fields, optional, text, time } from "./shape";
import { batchOf, queueFolderOf } from "./store";

export interface Ticket {
  owner: Owner;
  /** When the batch joined the local queue. Absent while it is still being submitted. */
  queuedAt?: number;
}

export const TICKET_SUFFIX = ".ticket";
const isTicket = fields({ owner: isOwner, queuedAt: optional(time), queue: text });

export function ticketFileOf(runFolder: string): string {
  return join(queueFolderOf(runFolder), batchOf(runFolder).batch + TICKET_SUFFIX);
}

export function readTicket(file: string): (Ticket & { presence: Presence }) | undefined {
  const ticket = readChecked<Ticket & { queue: string }>(file, isTicket);
  if (!ticket) return undefined;
  // The owner of a ticket that was copied here serves the queue that it was copied from.
  const isCopy = isHere(ticket.owner) && ticket.queue !== dirname(file);
  return { ...ticket, presence: isCopy ? "dead" : presenceOf(ticket.owner, file) };
}

export function isBeingSubmitted(runFolder: string): boolean {
  const ticket = readTicket(ticketFileOf(runFolder));
  return ticket !== undefined && ticket.queuedAt === undefined && ["alive", "elsewhere"].includes(ticket.presence);
}

export function writeTicket(runFolder: string, ticket: Ticket): void {
  writeJson(ticketFileOf(runFolder), { ...ticket, queue: queueFolderOf(runFolder) });
}

/** Removes the ticket, unless it has been handed to another process. */
export function releaseTicket(runFolder: string): void {
  const file = ticketFileOf(runFolder);
  if (readTicket(file)?.owner.pid === process.pid) rmSync(file, { force: true });
}
