import {
  langmuirEnhancement,
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesPressureForce,
  stokesStep,
  waterFriction,
  windSea,
} from "../../src/waves/index.js";
import type { BenchCase } from "../case.js";
import { stirredOceanCase, WAVENUMBERS } from "../stirred-ocean.js";

const BANDS = { WAVE_METHOD: "SURFACE_BANDS", SURFBAND_SOURCE: "COUPLER", STK_BAND_COUPLER: WAVENUMBERS.length };

export const cases: BenchCase[] = [
  stirredOceanCase("stokes-drift", "Drift and its tendency from three bands", stokesDrift, {
    ...BANDS,
    STOKES_DDT: true,
    DT: 1800,
  }),
  stirredOceanCase("langmuir-number", "Langmuir numbers from three bands, with misalignment", langmuirNumber, {
    ...BANDS,
    LA_MISALIGNMENT: true,
  }),
  stirredOceanCase("stokes-pressure-force", "The Stokes pressure force of three bands", stokesPressureForce, {
    ...BANDS,
    STOKES_PGF: true,
  }),
  stirredOceanCase("stokes-step", "One step of Coriolis-Stokes and of Stokes mixing", stokesStep, {
    ...BANDS,
    CORIOLIS_STOKES: true,
    STOKES_MIXING: true,
    DT: 60,
  }),
  stirredOceanCase("wind-sea", "LF17 drift and Langmuir number", windSea),
  stirredOceanCase("neutral-wind", "The COARE 3.5 wind from the friction velocity", neutralWind),
  stirredOceanCase("water-friction", "The water's friction velocity from the stress", waterFriction),
  stirredOceanCase("langmuir-enhancement", "The EFACTOR pass-through", langmuirEnhancement),
];
