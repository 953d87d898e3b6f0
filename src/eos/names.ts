/** The equations of state, by their MOM6 names. */
export const EOS_FORMS = [
  "LINEAR",
  "WRIGHT",
  "WRIGHT_FULL",
  "WRIGHT_REDUCED",
  "UNESCO",
  "JACKETT_06",
  "ROQUET_RHO",
  "ROQUET_SPV",
  "TEOS10",
] as const;
/** An equation of state, by its MOM6 name. */
export type EosForm = (typeof EOS_FORMS)[number];

export const EOS_ALIASES = { JACKETT_MCD: "UNESCO", NEMO: "ROQUET_RHO" } as const;
export type EosAlias = keyof typeof EOS_ALIASES;

export const FREEZING_FORMS = ["LINEAR", "MILLERO_78", "TEOS_POLY", "TEOS10"] as const;
/** A formula for the freezing point, by its MOM6 name. */
export type FreezingForm = (typeof FREEZING_FORMS)[number];

export type WrightForm = "WRIGHT" | "WRIGHT_FULL" | "WRIGHT_REDUCED";

export function isWright(form: string): form is WrightForm {
  return form === "WRIGHT" || form === "WRIGHT_FULL" || form === "WRIGHT_REDUCED";
}

/** Whether the form's layer integrals have a closed form. */
export function hasAnalyticIntegrals(form: string): boolean {
  return form === "LINEAR" || isWright(form);
}

/** Whether the form takes conservative temperature and absolute salinity, rather than potential and practical. */
export function takesConservativeVariables(form: string): boolean {
  return form === "TEOS10" || form === "ROQUET_RHO" || form === "ROQUET_SPV";
}
