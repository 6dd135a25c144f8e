/-!
# Numbers

Pictures hold exact numbers, `Num`. Colours and coordinates live in any `Scalar` ring, such as the
rationals or the reals.
-/

namespace Muskia

noncomputable section

/-- A fixed-point number: the natural `n` stands for `(n - Num.bias) / Num.scale`. The bias lets the
kernel compare two signed numbers in one step. -/
@[implicit_reducible] def Num : Type := Nat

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
class Scalar (R : Type) extends Lean.Grind.CommRing R where
  le : R → R → Bool
  /-- `1 / Num.scale`. -/
  step : R
  le_refl (a : R) : le a a = true
  le_trans {a b c : R} : le a b = true → le b c = true → le a c = true
  le_add (a b c : R) : le (a + c) (b + c) = le a b
  le_mul (a b : R) {c : R} : le c 0 = false → le (c * a) (c * b) = le a b
  zero_le_one : le 0 1 = true
  one_positive : le 1 0 = false
  step_positive : le step 0 = false
  step_scale : step * natCast.natCast Num.scale = 1

attribute [scoped instance] Lean.Grind.Semiring.natCast

def Num.value {R : Type} [Scalar R] (n : Num) : R := Scalar.step * (Nat.cast n - Nat.cast Num.bias)

end

end Muskia
