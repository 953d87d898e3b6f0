// For each output of each case: bounds on the median of its errors that are not 0, and on the worst. The errors are
// those of `relativeErrors`. Each bound is two to four times the largest measured on lavapipe, SwiftShader and wgpu, or
// at most twice the difference from another code's equations. An output that is not listed must be exact.
// The worst errors are at fluxes near zero and in cells that converge slowly. The medians catch a wrong factor.

// biome-ignore format: a table
export const BOUNDS: Record<string, Record<string, [median: number, worst: number]>> = {
  "coare35": {
    lhf: [6e-7, 2e-5], shf: [3e-7, 1e-5], tau: [4e-7, 2e-6], ustar: [2e-7, 3e-6],
    dt_skin: [8e-7, 2e-5], rain_heat: [5e-7, 2e-5], cd: [4e-7, 5e-6],
  },
  "ecmwf": {
    lhf: [2e-6, 1e-4], shf: [2e-6, 2e-5], tau: [1e-6, 4e-5], evaporation: [2e-6, 7e-5],
    cd: [1e-6, 4e-5], ch: [9e-7, 2e-5], ce: [9e-7, 2e-5], u10n: [4e-7, 2e-5],
  },
  "find_q": {
    q: [2e-7, 2e-6],
  },
  "mft": {
    lhf: [4e-5, 8e-4], shf: [4e-5, 8e-4], tau_1: [4e-5, 9e-4], tau_2: [4e-5, 4e-5],
    ustar_1: [1e-6, 5e-4], ustar_2: [2e-6, 7e-6], tstar: [3e-6, 4e-4], qstar: [3e-6, 4e-4],
    z_over_L: [2e-4, 3e-3], wa_1: [9e-7, 5e-4], cp_1: [2e-6, 2e-4], hsig_1: [2e-8, 5e-8],
    zo_m_1: [4e-6, 2e-3], zo_m_2: [2e-5, 2e-4], u_at_z: [6e-6, 2e-3], t_at_z: [7e-7, 3e-5],
    q_at_z: [8e-7, 4e-5],
  },
  "mft_repaired": {
    lhf: [4e-5, 8e-4], shf: [4e-5, 8e-4], tau_1: [4e-5, 8e-4], tau_2: [4e-5, 4e-4],
    ustar_1: [2e-6, 5e-4], ustar_2: [2e-6, 4e-4], tstar: [3e-6, 6e-4], qstar: [4e-6, 6e-4],
    z_over_L: [2e-4, 3e-3], wa_1: [5e-7, 5e-4], wa_2: [3e-6, 2e-5], cp_1: [5e-7, 4e-4],
    cp_2: [2e-6, 7e-5], hsig_1: [2e-6, 7e-4], hsig_2: [3e-6, 2e-4], zo_m_1: [3e-6, 1e-3],
    zo_m_2: [4e-6, 8e-4], u_at_z: [9e-6, 2e-3], t_at_z: [6e-7, 4e-5], q_at_z: [7e-7, 5e-5],
  },
  "ncar": {
    lhf: [2e-6, 2e-4], shf: [6e-7, 2e-4], tau: [4e-7, 2e-4], evaporation: [2e-6, 2e-4],
    cd: [4e-7, 3e-4], ch: [4e-7, 3e-4], ce: [4e-7, 3e-4], u10n: [2e-7, 2e-4],
  },
  "own shader": {
    lhf: [1e-6, 2e-5], shf: [6e-7, 2e-5], tau: [5e-7, 8e-6],
  },
  "spec": {
    lhf: [6e-7, 2e-5], shf: [5e-7, 2e-5], tau_1: [5e-7, 7e-6], tau_2: [5e-7, 2e-5],
    ustar_1: [2e-7, 8e-6], ustar_2: [2e-7, 2e-5], tstar: [2e-7, 2e-5], qstar: [9e-7, 2e-5],
    z_over_L: [4e-7, 3e-6], wa_1: [2e-7, 2e-6], wa_2: [2e-7, 2e-5], cp_1: [2e-7, 2e-6],
    cp_2: [3e-7, 3e-5], hsig_1: [4e-7, 3e-6], hsig_2: [4e-7, 6e-5], ww_stab: [2e-7, 1e-6],
    zo_m_1: [2e-7, 4e-6], zo_m_2: [3e-7, 2e-5], u_at_z: [2e-7, 6e-6], t_at_z: [2e-7, 6e-6],
    q_at_z: [4e-7, 8e-6],
  },
  "sun": {
    lhf: [7e-7, 2e-5], shf: [4e-7, 1e-5], tau: [3e-7, 2e-6], dt_skin: [6e-7, 5e-5],
    rain_heat: [5e-7, 9e-6], evaporation: [6e-7, 2e-5], net_heat: [4e-7, 6e-6], cd: [3e-7, 9e-7],
  },
  "sun, coefficients": {
    ch: [2e-7, 2e-4], ce: [2e-7, 2e-3],
  },
  "sunny days": {
    lhf: [2e-6, 4e-6], shf: [4e-7, 2e-6], tau: [2e-7, 1e-6], ustar: [2e-7, 6e-7],
    tstar: [4e-7, 3e-6], qstar: [3e-6, 4e-6], z_over_L: [7e-7, 3e-6], zo_m: [2e-7, 6e-7],
    dt_skin: [2e-6, 4e-6], u10n: [8e-8, 3e-7], evaporation: [2e-6, 4e-6], cd: [3e-7, 2e-6],
    ch: [3e-7, 2e-6], ce: [3e-7, 2e-6], net_heat: [4e-7, 3e-6], rain_heat: [2e-6, 2e-6],
    dt_warm: [4e-7, 3e-6], dz_warm: [3e-7, 2e-6],
  },
  "sweep": {
    lhf: [6e-7, 2e-5], shf: [4e-7, 8e-6], tau: [3e-7, 2e-6], ustar: [2e-7, 9e-7],
    tstar: [3e-7, 7e-6], qstar: [6e-7, 4e-5], z_over_L: [3e-7, 3e-5], zo_m: [3e-7, 3e-6],
    dt_skin: [6e-7, 2e-5], u10n: [9e-8, 6e-7],
  },
  "warm_calm": {
    lhf: [2e-6, 6e-6], shf: [9e-7, 6e-6], tau: [3e-7, 8e-7], dt_skin: [8e-7, 5e-6],
    dt_warm: [2e-7, 2e-6], rain_heat: [8e-7, 3e-6], evaporation: [2e-6, 5e-6],
  },
  "warm_west": {
    lhf: [4e-7, 4e-6], shf: [4e-7, 2e-6], tau: [2e-7, 9e-7], dt_skin: [2e-6, 4e-6],
    rain_heat: [9e-7, 3e-6], evaporation: [4e-7, 4e-6], net_heat: [4e-7, 2e-6], dt_warm: [7e-7, 2e-6],
    dz_warm: [4e-7, 2e-5],
  },
  "wild all": {
    lhf_mean: [9e-7, 3e-4], lhf_spread: [5e-6, 9e-4], lhf_bvw: [8e-7, 3e-4], lhf_coare36: [6e-7, 2e-4],
    lhf_coare35: [6e-7, 9e-5], lhf_ncar: [2e-6, 8e-4], lhf_ecmwf: [2e-6, 4e-4], shf_mean: [4e-7, 2e-4],
    shf_spread: [2e-6, 7e-4], shf_bvw: [4e-7, 8e-5], shf_coare36: [3e-7, 7e-6], shf_coare35: [3e-7, 9e-6],
    shf_ncar: [4e-7, 8e-4], shf_ecmwf: [9e-7, 5e-5], tau_mean: [4e-7, 3e-5], tau_spread: [2e-6, 3e-4],
    tau_bvw: [5e-7, 5e-5], tau_coare36: [3e-7, 3e-6], tau_coare35: [3e-7, 9e-6], tau_ncar: [4e-7, 2e-4],
    tau_ecmwf: [9e-7, 6e-5], taux_mean: [6e-7, 4e-4], taux_spread: [3e-6, 9e-4], taux_bvw: [1e-6, 4e-3],
    taux_coare36: [3e-7, 2e-6], taux_coare35: [3e-7, 3e-6], taux_ncar: [4e-7, 2e-4], taux_ecmwf: [9e-7, 6e-5],
    tauy_mean: [6e-7, 2e-3], tauy_spread: [3e-6, 2e-3], tauy_bvw: [1e-6, 6e-4], tauy_coare36: [3e-7, 3e-6],
    tauy_coare35: [3e-7, 9e-6], tauy_ncar: [4e-7, 2e-4], tauy_ecmwf: [9e-7, 6e-5], evaporation_mean: [8e-7, 2e-4],
    evaporation_spread: [4e-6, 6e-4], evaporation_bvw: [8e-7, 2e-4], evaporation_coare36: [5e-7, 8e-5], evaporation_coare35: [6e-7, 5e-5],
    evaporation_ncar: [2e-6, 7e-4], evaporation_ecmwf: [2e-6, 3e-4], net_heat_mean: [4e-7, 4e-5], net_heat_spread: [8e-7, 4e-5],
    net_heat_bvw: [5e-7, 2e-5], net_heat_coare36: [4e-7, 1e-5], net_heat_coare35: [4e-7, 2e-5], net_heat_ncar: [6e-7, 3e-5],
    net_heat_ecmwf: [9e-7, 2e-4],
  },
  "wild bvw": {
    lhf: [8e-7, 3e-4], shf: [4e-7, 8e-5], tau: [5e-7, 5e-5], taux: [1e-6, 4e-3],
    tauy: [1e-6, 6e-4], ustar: [2e-7, 6e-5], tstar: [2e-7, 2e-4], qstar: [6e-7, 1e-4],
    z_over_L: [5e-7, 7e-5], tau_1: [2e-6, 5e-5], tau_2: [2e-6, 4e-5], ustar_1: [1e-6, 6e-5],
    ustar_2: [9e-7, 5e-5], wa_1: [5e-7, 8e-5], wa_2: [2e-6, 3e-5], cp_1: [7e-7, 6e-5],
    cp_2: [8e-7, 6e-5], hsig_1: [2e-6, 1e-4], hsig_2: [2e-6, 2e-4], ww_stab: [5e-7, 5e-5],
    zo_m_1: [7e-7, 7e-5], zo_m_2: [1e-6, 6e-5], u_at_z: [3e-7, 5e-5], t_at_z: [2e-7, 8e-5],
    q_at_z: [3e-7, 2e-4], evaporation: [8e-7, 2e-4], cd: [5e-7, 2e-4], ch: [3e-7, 9e-5],
    ce: [3e-7, 9e-5], u10n: [3e-7, 5e-5], net_heat: [5e-7, 2e-5],
  },
  "wild coare3.5": {
    lhf: [6e-7, 9e-5], shf: [3e-7, 9e-6], tau: [3e-7, 9e-6], taux: [3e-7, 3e-6],
    tauy: [3e-7, 9e-6], ustar: [2e-7, 7e-6], tstar: [2e-7, 2e-5], qstar: [6e-7, 9e-5],
    z_over_L: [4e-7, 9e-5], zo_m: [4e-7, 1e-5], dt_skin: [5e-7, 7e-5], u10n: [9e-8, 3e-5],
    evaporation: [6e-7, 5e-5], cd: [3e-7, 2e-5], ch: [2e-7, 2e-5], ce: [2e-7, 2e-5],
    net_heat: [4e-7, 2e-5], rain_heat: [4e-7, 6e-5],
  },
  "wild coare3.6": {
    lhf: [6e-7, 2e-4], shf: [3e-7, 7e-6], tau: [3e-7, 3e-6], taux: [3e-7, 2e-6],
    tauy: [3e-7, 3e-6], ustar: [2e-7, 3e-6], tstar: [2e-7, 1e-5], qstar: [5e-7, 2e-4],
    z_over_L: [4e-7, 8e-5], zo_m: [4e-7, 4e-6], dt_skin: [5e-7, 1e-4], u10n: [1e-7, 4e-5],
    evaporation: [5e-7, 8e-5], cd: [3e-7, 6e-6], ch: [2e-7, 8e-6], ce: [2e-7, 8e-6],
    net_heat: [4e-7, 1e-5], rain_heat: [4e-7, 4e-5],
  },
  "wild ecmwf": {
    lhf: [2e-6, 4e-4], shf: [9e-7, 5e-5], tau: [9e-7, 6e-5], taux: [9e-7, 6e-5],
    tauy: [9e-7, 6e-5], ustar: [6e-7, 3e-5], tstar: [7e-7, 3e-5], qstar: [2e-6, 3e-4],
    z_over_L: [2e-6, 8e-5], evaporation: [2e-6, 3e-4], cd: [8e-7, 6e-5], ch: [9e-7, 4e-5],
    ce: [9e-7, 4e-5], u10n: [4e-7, 2e-5], net_heat: [9e-7, 2e-4],
  },
  "wild find-q": {
    q: [2e-7, 1e-6],
  },
  "wild ncar": {
    lhf: [2e-6, 8e-4], shf: [4e-7, 8e-4], tau: [4e-7, 2e-4], taux: [4e-7, 2e-4],
    tauy: [4e-7, 2e-4], ustar: [2e-7, 1e-4], tstar: [2e-7, 9e-4], qstar: [2e-6, 9e-4],
    z_over_L: [2e-6, 2e-4], evaporation: [2e-6, 7e-4], cd: [4e-7, 2e-4], ch: [3e-7, 9e-4],
    ce: [3e-7, 9e-4], u10n: [2e-7, 2e-4], net_heat: [6e-7, 3e-5],
  },
};
