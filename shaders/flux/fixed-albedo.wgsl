fn albedoAt(at: i32, sunlight: f32, validity: ptr<function, Validity>) -> f32 {
  return ALBEDO;
}
