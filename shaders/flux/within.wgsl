fn within(value: f32, range: array<f32, 2>) -> bool {
  return (value >= range[0]) & (value <= range[1]);
}
