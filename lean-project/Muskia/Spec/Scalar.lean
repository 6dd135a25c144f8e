prelude
import Muskia.Core
/-!
# Numbers

Pictures hold exact numbers, `Num`. Colours and coordinates live in any `Scalar` ring, such as the
rationals or the reals.
-/

namespace Muskia

noncomputable section

/-- A fixed-point number: the natural `n` stands for `(n - Num.bias) / Num.scale`. The bias lets the
kernel compare two signed numbers in one step. -/
def Num : Type := Nat

namespace Num

/-- `2 ^ 192`, finer than any 32-bit float. -/
def scale : Nat := nat_lit 0x1000000000000000000000000000000000000000000000000

/-- `2 ^ 256`, so numbers reach down to `-2 ^ 64`. -/
def bias : Nat := nat_lit 0x10000000000000000000000000000000000000000000000000000000000000000

def zero : Num := bias
def one : Num := Nat.add bias scale

end Num

/-- Decimal literals. The converter writes every digit of a float, so the division is exact. -/
instance : OfScientific Num where
  ofScientific digits isFraction exponent :=
    Nat.add Num.bias
      (cond isFraction Nat.div Nat.mul (Nat.mul digits Num.scale) (Nat.pow (nat_lit 10) exponent))

def Num.neg (n : Num) : Num := Nat.sub (Nat.add bias bias) n

/-- An ordered commutative ring in which `Num.scale` has an inverse. -/
class Scalar (R : Type) extends Add R, Sub R, Mul R where
  zero : R
  one : R
  le : R → R → Bool
  ofNat : Nat → R
  /-- `1 / Num.scale`. -/
  step : R
  add_assoc (a b c : R) : a + b + c = a + (b + c)
  add_comm (a b : R) : a + b = b + a
  zero_add (a : R) : zero + a = a
  sub_add_cancel (a b : R) : a - b + b = a
  mul_assoc (a b c : R) : a * b * c = a * (b * c)
  mul_comm (a b : R) : a * b = b * a
  one_mul (a : R) : one * a = a
  add_mul (a b c : R) : (a + b) * c = a * c + b * c
  le_refl (a : R) : le a a = true
  le_trans {a b c : R} : le a b = true → le b c = true → le a c = true
  le_shift (a b c : R) : le (a + c) (b + c) = le a b
  le_stretch (a b : R) {c : R} : le c zero = false → le (c * a) (c * b) = le a b
  zero_le_one : le zero one = true
  one_positive : le one zero = false
  step_positive : le step zero = false
  ofNat_zero : ofNat Nat.zero = zero
  ofNat_succ (n : Nat) : ofNat (Nat.succ n) = ofNat n + one
  step_scale : step * ofNat Num.scale = one

def Num.value {R : Type} [Scalar R] (n : Num) : R :=
  Scalar.step * (Scalar.ofNat n - Scalar.ofNat Num.bias)

end

end Muskia
