// Exact sums of f32 values, in whole numbers: drivers optimise compensated sums away, but cannot change these.

const FIXED_BITS = 30u;
const FIXED_ONE = 1073741824.0;

/// A number as a whole part and a fraction in steps of 2^-30. `isSound` is false once a term is missing or too large.
struct Fixed { whole: i32, fraction: i32, isSound: bool }

fn fixedPlus(sum: Fixed, term: f32) -> Fixed {
  // Under 2^19, so that thousands of terms cannot overflow.
  let isSound = (bitcast<u32>(term) & 0x7fffffffu) < 0x49000000u;
  let safe = select(0.0, term, isSound);
  let whole = trunc(safe);
  let fraction = sum.fraction + i32(round((safe - whole) * FIXED_ONE));
  let carry = fraction >> FIXED_BITS;
  return Fixed(sum.whole + i32(whole) + carry, fraction - (carry << FIXED_BITS), sum.isSound & isSound);
}

fn fixedValue(sum: Fixed) -> f32 {
  // To the nearest whole number, so that a small negative sum keeps its digits.
  let carry = sum.fraction >> (FIXED_BITS - 1u);
  let value = f32(sum.whole + carry) + f32(sum.fraction - (carry << FIXED_BITS)) / FIXED_ONE;
  return select(missing(), value, sum.isSound);
}
