export { createStepper, type Stepper } from "./stepper.js";
export { type WeatherWavesOptions, wavesFromWeather } from "./weather-waves.js";
