/-!
# Numbers

Pictures hold exact numbers, `Num`. Colours live in any `Scalar` ring, such as the rationals or the
reals.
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

def neg (n : Num) : Num := Nat.sub (Nat.add bias bias) n
def add (a b : Num) : Num := Nat.sub (Nat.add a b) bias
def sub (a b : Num) : Num := Nat.sub (Nat.add a bias) b
def min (a b : Num) : Num := Nat.sub a (Nat.sub a b)
def max (a b : Num) : Num := Nat.add a (Nat.sub b a)
def abs (n : Num) : Num := max n n.neg
def floor (n : Num) : Num := Nat.mul (Nat.div n scale) scale
def ceil (n : Num) : Num := floor (Nat.add n (Nat.sub scale (nat_lit 1)))

/-- `x · y + z`, rounded down to a `Num`. -/
def mulAdd (x y z : Num) : Num :=
  Nat.div
    (Nat.sub (Nat.add (Nat.mul x y) (Nat.add (Nat.mul bias bias) (Nat.mul z scale)))
      (Nat.mul (Nat.add x y) bias))
    scale

def mul (x y : Num) : Num := mulAdd x y zero

end Num

/-- Decimal literals. The converter writes every digit of a float, so the division is exact. -/
instance : OfScientific Num where
  ofScientific digits isFraction exponent :=
    Nat.add Num.bias
      (cond isFraction Nat.div Nat.mul (Nat.mul digits Num.scale) (Nat.pow (nat_lit 10) exponent))

/-- A commutative ring in which `Num.scale` has an inverse. -/
class Scalar (R : Type) extends Lean.Grind.CommRing R where
  /-- `1 / Num.scale`. -/
  step : R
  step_scale : step * natCast.natCast Num.scale = 1
  zero_ne_one : (0 : R) ≠ 1

attribute [scoped instance] Lean.Grind.Semiring.natCast

def Num.value {R : Type} [Scalar R] (n : Num) : R := Scalar.step * (Nat.cast n - Nat.cast Num.bias)

end

end Muskia
