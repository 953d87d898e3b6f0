export const LINEAR = { temperature: "potential", options: { EQN_OF_STATE: "LINEAR" } };

/** Made-up water of salinity 35 on depth levels. `floor(lon, lat)` and `Temp(lon, lat, depth)` shape it. */
export function box({
  lon = [0, 1, 2, 3, 4],
  lat = [40, 41, 42],
  depth = [0, 100],
  floor = () => 1e4,
  Temp = () => 10,
}) {
  const field = (valueAt) =>
    depth.flatMap((z) => lat.flatMap((y) => lon.map((x) => (z < floor(x, y) ? valueAt(x, y, z) : NaN))));
  return { lon, lat, depth, Temp: field(Temp), Salt: field(() => 35) };
}
