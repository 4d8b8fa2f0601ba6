def is_inside(x: float, y: float, radius: float) -> bool:
    return x * x + y * y <= radius * radius
