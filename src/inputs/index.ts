export { resultSchema } from "./results.js";
export type { WeatherBlock } from "./weather/block.js";
export { openWeatherGrid, type WeatherGrid } from "./weather/grid.js";
export type { WeatherPlan } from "./weather/plan-text.js";
export type { WeatherRequest } from "./weather/request.js";
