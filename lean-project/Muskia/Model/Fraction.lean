prelude
import Muskia.Model.Naturals
/-!
# The rationals, as fractions up to spelling
-/

namespace Muskia.Model

noncomputable section

open Naturals

/-- `(plus - minus) / under`. -/
structure Fraction where
  (plus minus under : Nat)
  positive : Positive under

namespace Fraction

/-- `y` is `x` with all parts multiplied by `k`, and `s` added to both sides of the minus sign. -/
inductive Respelled (x y : Fraction) : Prop where
  | intro (k s : Nat) (positive : Positive k) (plus : y.plus = k * x.plus + s)
    (minus : y.minus = k * x.minus + s) (under : y.under = k * x.under)

def whole (n : Nat) : Fraction := ⟨n, 0, 1, rfl⟩
def negate (x : Fraction) : Fraction := ⟨x.minus, x.plus, x.under, x.positive⟩

def add (x y : Fraction) : Fraction :=
  ⟨x.plus * y.under + y.plus * x.under, x.minus * y.under + y.minus * x.under, x.under * y.under,
    x.positive.mul y.positive⟩

def mul (x y : Fraction) : Fraction :=
  ⟨x.plus * y.plus + x.minus * y.minus, x.plus * y.minus + x.minus * y.plus, x.under * y.under,
    x.positive.mul y.positive⟩

/-- Zero for zero. -/
def invert (x : Fraction) : Fraction :=
  if h : Nat.ble x.plus x.minus = false then ⟨x.under, 0, x.plus - x.minus, (gap_of_not_ble h).left⟩
  else if h : Nat.ble x.minus x.plus = false then
    ⟨0, x.under, x.minus - x.plus, (gap_of_not_ble h).left⟩
  else whole 0

end Fraction

def Ratio : Type := Quot Fraction.Respelled

namespace Ratio

open Fraction

def of (x : Fraction) : Ratio := Quot.mk _ x

@[elab_as_elim] theorem cases {motive : Ratio → Prop} (x : Ratio) (h : ∀ x, motive (of x)) :
    motive x :=
  Quot.ind h x

theorem respell {x y : Fraction} (k s : Nat) (positive : Positive k)
    (parts : y.plus = k * x.plus + s ∧ y.minus = k * x.minus + s ∧ y.under = k * x.under) :
    of x = of y :=
  Quot.sound ⟨k, s, positive, parts.left, parts.right.left, parts.right.right⟩

macro "open_fractions" : tactic => `(tactic| simp only [add, mul, negate, whole])

/-- Proves the three equations of `respell`. -/
macro "by_parts" : tactic => `(tactic| ((try open_fractions); nat_ring; try simp only [and_self]))

theorem add_comm (x y : Fraction) : of (x.add y) = of (y.add x) := respell 1 0 rfl (by by_parts)
theorem mul_comm (x y : Fraction) : of (x.mul y) = of (y.mul x) := respell 1 0 rfl (by by_parts)

theorem add_respelled (z : Fraction) {x y : Fraction} : Respelled x y → of (z.add x) = of (z.add y)
  | ⟨k, s, positive, plus, minus, under⟩ =>
    respell k (s * z.under) positive (by simp only [add, plus, minus, under]; by_parts)

theorem mul_respelled (z : Fraction) {x y : Fraction} : Respelled x y → of (z.mul x) = of (z.mul y)
  | ⟨k, s, positive, plus, minus, under⟩ =>
    respell k (s * (z.plus + z.minus)) positive (by simp only [mul, plus, minus, under]; by_parts)

/-- Lifts a commutative operation on fractions. -/
def lift (op : Fraction → Fraction → Fraction) (comm : ∀ x y, of (op x y) = of (op y x))
    (respects : ∀ z {x y}, Respelled x y → of (op z x) = of (op z y)) (x y : Ratio) : Ratio :=
  Quot.lift (fun x => Quot.lift (fun y => of (op x y)) (fun _ _ => respects x) y)
    (fun a b h => cases y fun y => (comm a y).trans ((respects y h).trans (comm y b))) x

def negated : Ratio → Ratio :=
  Quot.lift (fun x => of x.negate) fun _ _ ⟨k, s, positive, plus, minus, under⟩ =>
    respell k s positive ⟨minus, plus, under⟩

instance : Add Ratio := ⟨lift add add_comm add_respelled⟩
instance : Mul Ratio := ⟨lift mul mul_comm mul_respelled⟩
instance : Sub Ratio := ⟨fun x y => x + y.negated⟩

def atLeastZero : Ratio → Bool :=
  Quot.lift (fun x => Nat.ble x.minus x.plus) fun _ _ ⟨_, _, positive, plus, minus, _⟩ => by
    simp only [plus, minus, ble_shift, ble_stretch _ _ positive]

end Ratio

end

end Muskia.Model
