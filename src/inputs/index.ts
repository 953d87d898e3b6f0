export { resultSchema } from "./results.js";
export { openWeatherGrid, type WeatherGrid } from "./weather/grid.js";
export type { WeatherBlock, WeatherPlan } from "./weather/plan.js";
export type { WeatherRequest } from "./weather/request.js";
