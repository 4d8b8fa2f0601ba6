// The queue's shared state: one file for each slot in use. There is no lock, so a killed process leaves none behind.
import { readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { basename, join } from "node:path";
import { isAlive, isHere, isOwner, isProcessId, ownerOf, type Owner, type ProcessId } from "../processes/identity";
import type { QueueLimits } from "../request";
import { sha256, writeJson } from "../store/files";
import { readChecked } from "../store/records";
import { fields, listOf, number, optional, text } from "../store/shape";
import { queueFolderOf } from "../store/store";
import { readTicket, TICKET_SUFFIX, ticketFileOf } from "../store/tickets";

/** It is in use for as long as either process lives. */
export interface Slot {
  owner: Owner;
  command?: ProcessId;
  devices?: string;
}

const SLOT_SUFFIX = ".slot";
const isSlot = fields({ owner: isOwner, command: optional(isProcessId), devices: optional(text), queue: text });
const isLimits = fields({ maxParallel: number, gpuSlots: listOf(text) });

function slotFileOf(runFolder: string): string {
  return join(queueFolderOf(runFolder), basename(runFolder) + SLOT_SUFFIX);
}

/** Machines that share a workspace each have their own GPUs, and so their own limits. */
function limitsFile(queueFolder: string): string {
  return join(queueFolder, `${sha256(hostname()).slice(0, 12)}.limits`);
}

export function writeLimits(queueFolder: string, limits: QueueLimits): void {
  writeJson(limitsFile(queueFolder), limits);
}

export function readLimits(queueFolder: string): QueueLimits | undefined {
  return readChecked(limitsFile(queueFolder), isLimits);
}

export function writeSlot(runFolder: string, slot: Slot): void {
  writeJson(slotFileOf(runFolder), { ...slot, queue: queueFolderOf(runFolder) });
}

export function releaseSlot(runFolder: string): void {
  rmSync(slotFileOf(runFolder), { force: true });
}

function queueFiles(runFolder: string, suffix: string): string[] {
  const folder = queueFolderOf(runFolder);
  return readdirSync(folder)
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));
}

function slotsOfOthers(runFolder: string): Slot[] {
  return queueFiles(runFolder, SLOT_SUFFIX).flatMap((file) => {
    const slot = file === slotFileOf(runFolder) ? undefined : readChecked<Slot & { queue: string }>(file, isSlot);
    if (!slot || !isHere(slot.owner) || slot.queue !== queueFolderOf(runFolder)) return [];
    if (isAlive(slot.owner) || (slot.command && isAlive(slot.command))) return [slot];
    // Its owner may have handed it on and exited since we read it.
    const latest = readChecked<Slot>(file, isSlot);
    if (latest && JSON.stringify(latest) !== JSON.stringify(slot)) return [latest];
    rmSync(file, { force: true });
    return [];
  });
}

function isFirstInLine(runFolder: string, queuedAt: number): boolean {
  const own = ticketFileOf(runFolder);
  return !queueFiles(runFolder, TICKET_SUFFIX).some((file) => {
    const ticket = file === own ? undefined : readTicket(file);
    if (ticket?.presence !== "alive" || ticket.queuedAt === undefined) return false;
    return ticket.queuedAt < queuedAt || (ticket.queuedAt === queuedAt && file < own);
  });
}

/** What a further run could be given beside these slots: `undefined` stands for a place without a GPU. */
function vacancies(taken: Slot[], limits: QueueLimits, needsDevices: boolean): (string | undefined)[] {
  const limit = limits.maxParallel > 0 ? limits.maxParallel : Math.max(1, limits.gpuSlots.length);
  if (taken.length >= limit) return [];
  if (!needsDevices || limits.gpuSlots.length === 0) return [undefined];
  const free = [...limits.gpuSlots];
  for (const { devices } of taken) {
    if (devices !== undefined && free.includes(devices)) free.splice(free.indexOf(devices), 1);
  }
  return free;
}

export function claimSlot(runFolder: string, devices?: string): Slot {
  const slot = { owner: ownerOf(process.pid), devices };
  writeSlot(runFolder, slot);
  return slot;
}

/** Takes a slot for the run, if it is the run's turn and one is free. */
export function takeSlot(runFolder: string, queuedAt: number, limits: QueueLimits, needsDevices: boolean): Slot | undefined {
  if (!isFirstInLine(runFolder, queuedAt)) return undefined;
  const free = vacancies(slotsOfOthers(runFolder), limits, needsDevices);
  if (free.length === 0) return undefined;
  // Claim first and look again: of two rivals, at least one sees the other and steps back.
  const slot = claimSlot(runFolder, free[0]);
  if (vacancies(slotsOfOthers(runFolder), limits, needsDevices).includes(slot.devices)) return slot;
  releaseSlot(runFolder);
  return undefined;
}
