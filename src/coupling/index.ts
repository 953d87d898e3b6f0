export { type WeatherWavesOptions, wavesFromWeather } from "./weather-waves.js";
