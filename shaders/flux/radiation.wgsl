// Twin of src/flux/radiation.ts, which gives the units.

struct Radiation {
  shortwaveNet: f32,
  longwaveDown: f32,
  /// From the radiation alone.
  flag: f32,
}

fn readRadiation(at: i32) -> Radiation {
  var validity = Validity();
  let longwave = checked(&validity, get_lw_down(at), RANGE_lw_down);
  var sunlight = checked(&validity, select(get_sw_down(at), get_sw_net(at), HAS_sw_net), RANGE_sw_down);
  if (!HAS_sw_net) { sunlight *= 1.0 - albedoAt(at, sunlight, &validity); }
  return Radiation(sunlight, longwave, flagOf(validity));
}

fn longwaveLoss(kelvin: f32, longwaveDown: f32) -> f32 {
  return EMISSIVITY * (STEFAN * (kelvin * kelvin) * (kelvin * kelvin) - longwaveDown);
}

fn putNetHeat(at: i32, radiation: Radiation, kelvin: f32, turbulent: f32, valid: bool) {
  let net = radiation.shortwaveNet - longwaveLoss(kelvin, radiation.longwaveDown) - turbulent;
  put_net_heat(at, orMissing(net, valid & (radiation.flag == FLAG_OK)));
}
