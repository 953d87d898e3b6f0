export async function engineForJob(..._: unknown[]): Promise<never> {
  throw new Error("The engine is not built yet.");
}
