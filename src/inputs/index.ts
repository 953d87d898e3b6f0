export type { WeatherRequest } from "./weather/chooser.js";
export { openWeatherGrid, type WeatherGrid } from "./weather/grid.js";
export type { WeatherBlock, WeatherPlan } from "./weather/plan.js";
export { resultSchema } from "./weather/results.js";
