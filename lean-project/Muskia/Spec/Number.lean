/-!
# Numbers

Pictures hold exact numbers, `Num`. Colours live in any `Scalar` ring, such as the rationals or the
reals.
-/

namespace Muskia

/-- A fixed-point number: a whole number of `steps`. It is stored as a natural, counted from the least
one, so that the kernel can compare two quickly. No other file of the specification relies on that. -/
@[implicit_reducible] def Num : Type := Nat

namespace Num

/-- The steps in 1. A step is finer than any 32-bit float. -/
def scale : Nat := Nat.pow 2 192

/-- The steps below 0. Numbers reach down to `-2 ^ 64`, and a smaller result stops there. -/
def bias : Nat := Nat.pow 2 256

def steps (n : Num) : Int := Int.ofNat n - bias
def ofSteps (steps : Int) : Num := (steps + bias).toNat

/-! Pictures are written with the next few, so they call the kernel's own operations on naturals. -/

def ofNatSteps (steps : Nat) : Num := bias.add steps
def neg (n : Num) : Num := (bias.add bias).sub n

instance {n : Nat} : OfNat Num n := ⟨bias.add (n.mul scale)⟩

/-- The converter writes every digit of a float, so the division is exact. -/
instance : OfScientific Num where
  ofScientific digits isFraction exponent :=
    bias.add (cond isFraction Nat.div Nat.mul (digits.mul scale) (10 ^ exponent))

/-- `x * y + z`, rounded down to a step. -/
def mulAdd (x y z : Num) : Num := ofSteps (x.steps * y.steps / scale + z.steps)

instance : DecidableEq Num := Nat.decEq
instance : LE Num := ⟨fun a b => a.steps ≤ b.steps⟩
instance : LT Num := ⟨fun a b => a.steps < b.steps⟩
instance : DecidableLE Num := fun a b => a.steps.decLe b.steps
instance : DecidableLT Num := fun a b => a.steps.decLt b.steps
instance : Min Num := minOfLe
instance : Max Num := maxOfLe
instance : Neg Num := ⟨neg⟩
instance : Add Num := ⟨fun a b => ofSteps (a.steps + b.steps)⟩
instance : Sub Num := ⟨fun a b => ofSteps (a.steps - b.steps)⟩
instance : Mul Num := ⟨fun a b => mulAdd a b 0⟩

def abs (n : Num) : Num := max n (-n)
def floor (n : Num) : Num := ofSteps (n.steps - n.steps % scale)
def ceil (n : Num) : Num := ofSteps (n.steps + -n.steps % scale)
def isMultipleOf (n unit : Num) : Bool := n.steps % unit.steps = 0

/-- By how many steps `a` exceeds `b`, if at all. -/
def excess (a b : Num) : Nat := (a.steps - b.steps).toNat

/-- `2 ^ 64`, where the plane ends. -/
def limit : Num := 0x10000000000000000

end Num

/-- A commutative ring in which `Num.scale` has an inverse. -/
class Scalar (R : Type) extends Lean.Grind.CommRing R where
  /-- `1 / Num.scale`. -/
  step : R
  step_scale : step * natCast.natCast Num.scale = 1
  zero_ne_one : (0 : R) ≠ 1

attribute [scoped instance] Lean.Grind.Semiring.natCast Lean.Grind.Ring.intCast

def Num.value {R : Type} [Scalar R] (n : Num) : R := Scalar.step * Int.cast n.steps

end Muskia
