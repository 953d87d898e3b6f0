// The Gibbs functions of TEOS-10 (IOC, SCOR and IAPSO 2010), which conservative temperature,
// potential temperature and the freezing point all follow from.
import { series, type Table } from "./polynomial.js";

/** 0 degC [K]. */
export const CELSIUS_ZERO = 273.15;

/** The temperature that scales the tables here [degC]. */
export const TEMPERATURE_UNIT = 40;

/**
 * Sea water [J kg-1], in t = in situ temperature / 40 degC, p in units of 1e8 Pa and
 * s = sqrt(absolute salinity / 40.188617 g kg-1), but for the terms of SEAWATER_LOG_TERMS.
 */
export const SEAWATER_GIBBS: Table = [
  [
    [
      101.342743139674, 0, 1416.27648484197, -2432.14662381794, 2025.80115603697, -1091.66841042967, 374.60123787784,
      -48.5891069025409,
    ],
    [5.90578347909402, 0, 168.072408311545, -493.407510141682, 543.835333000098, -196.028306689776, 36.7571622995805],
    [-12357.785933039, 0, 880.031352997204, -43.0664675978042, -68.5572509204491],
    [736.741204151612, 0, -225.267649263401, -10.0227370861875, 49.3667694856254],
    [-148.185936433658, 0, 91.4260447751259, 0.875600661808945, -17.1397577419788],
    [58.0259125842571, 0, -21.6603240875311, 0, 2.49697009569508],
    [-18.9843846514172, 0, 2.13016970847183],
    [3.05081646487967],
  ],
  [
    [100015.695367145, 0, -3310.49154044839, 199.459603073901, -54.7919133532887, 36.0284195611086],
    [-270.983805184062, 0, 729.116529735046, -175.292041186547, -22.6683558512829],
    [1455.0364540468, 0, -860.764303783977, 383.058066002476],
    [-672.50778314507, 0, 694.244814133268, -460.319931801257],
    [397.968445406972, 0, -297.728741987187, 234.565187611355],
    [-194.618310617595],
    [63.5113936641785],
    [-9.63108119393062],
  ],
  [
    [-2544.5765420363, 0, 384.794152978599, -52.2940909281335, -4.08193978912261],
    [776.153611613101, 0, -343.956902961561, 83.1923927801819],
    [-756.558385769359, 0, 337.409530269367, -54.1917262517112],
    [499.360390819152, 0, -204.889641964903],
    [-301.815380621876, 0, 74.726141138756],
    [120.520654902025],
    [-22.2897317140459],
  ],
  [
    [284.517778446287, 0, -96.5324320107458, 68.0444942726459, -30.1755111971161],
    [-196.51255088122, 0, 124.687671116248, -29.483064349429],
    [273.479662323528, 0, -178.314556207638, 25.6398487389914],
    [-239.545330654412, 0, 113.561697840594],
    [152.196371733841, 0, -36.4872919001588],
    [-55.2723052340152],
    [8.17060541818112],
  ],
  [
    [-33.3146754253611, 0, 15.8408172766824, -3.41251932441282],
    [28.9796526294175, 0, -31.656964386073],
    [-55.5604063817218, 0, 44.2040358308],
    [48.8012518593872, 0, -11.1282734326413],
    [-26.3748377232802],
    [6.48190668077221],
  ],
  [
    [4.20263108803084, 0, -2.62480156590992],
    [-2.13290083518327, 0, 7.04658803315449],
    [4.34420671917197, 0, -7.92001547211682],
    [-1.66307106208905],
  ],
  [[-0.546428511471039]],
];

/** These multiply s^2 ln(s) and t s^2 ln(s) [J kg-1]. */
export const SEAWATER_LOG_TERMS = [5812.81456626732, 851.226734946706] as const;

type Complex = readonly [real: number, imaginary: number];

const TRIPLE_POINT_TEMPERATURE = 273.16; // [K]
const TRIPLE_POINT_PRESSURE = 611.657; // [Pa]
const ICE_G0 = [
  -6.32020233335886e5, 6.55022213658955e-1, -1.89369929326131e-8, 3.3974612327105304e-15, -5.564648690589909e-22,
]; // [J kg-1]
const ICE_S0 = -3.32733756492168e3; // [J kg-1 K-1]
const ICE_T1: Complex = [3.68017112855051e-2, 5.10878114959572e-2];
const ICE_T2: Complex = [3.37315741065416e-1, 3.35449415919309e-1];
const ICE_R1: Complex = [4.47050716285388e1, 6.56876847463481e1]; // [J kg-1 K-1]
const ICE_R2_REAL = [-7.2597457432922e1, -5.57107698030123e-5, 2.34801409215913e-11];
const ICE_R2_IMAGINARY = [-7.8100842711287e1, 4.64578634580806e-5, -2.85651142904972e-11];

/** Ice Ih [J kg-1], at in situ temperature `t` [degC] and sea pressure `p` [Pa]. */
export function iceGibbs(t: number, p: number): number {
  const tau = (t + CELSIUS_ZERO) / TRIPLE_POINT_TEMPERATURE;
  const pi = p / TRIPLE_POINT_PRESSURE;
  const thermal =
    iceTerm(ICE_R1[0], ICE_R1[1], ICE_T1, tau) +
    iceTerm(series(ICE_R2_REAL, pi), series(ICE_R2_IMAGINARY, pi), ICE_T2, tau);
  return series(ICE_G0, pi) + TRIPLE_POINT_TEMPERATURE * (thermal - ICE_S0 * tau);
}

/** The real part of r ((z - tau) ln(z - tau) + (z + tau) ln(z + tau) - 2 z ln(z) - tau^2 / z), for complex r and z. */
function iceTerm(rReal: number, rImaginary: number, [x, y]: Complex, tau: number): number {
  const entropyLike = (u: number): number => {
    const logModulus = 0.5 * Math.log(u * u + y * y);
    const angle = Math.atan2(y, u);
    return rReal * (u * logModulus - y * angle) - rImaginary * (y * logModulus + u * angle);
  };
  const inverse = (rReal * x + rImaginary * y) / (x * x + y * y);
  return entropyLike(x - tau) + entropyLike(x + tau) - 2 * entropyLike(x) - tau * tau * inverse;
}
