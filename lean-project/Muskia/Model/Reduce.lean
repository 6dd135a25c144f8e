prelude
import Muskia.Model.Fraction
/-!
# Lowest terms

Arithmetic never cancels, so the digits of a fraction multiply with each blend. `Ratio.reduced` is
the same number, spelled shorter for the kernel.
-/

namespace Muskia.Model

noncomputable section

open Naturals

def euclid : (fuel a b : Nat) → Nat
  | .zero, _, _ => 1
  | .succ fuel, a, b => bif Nat.beq b 0 then a else euclid fuel b (Nat.mod a b)

/-- The division is checked here, so that nothing need be proved of `euclid`. -/
def Fraction.divided (x : Fraction) (k s plus minus under : Nat) : Fraction :=
  if h : Positive under ∧ Positive k ∧ x.plus = k * plus + s ∧ x.minus = k * minus + s ∧
      x.under = k * under
  then ⟨plus, minus, under, h.left⟩ else x

def Fraction.reduced (x : Fraction) : Fraction :=
  let plus := x.plus - x.minus
  let minus := x.minus - x.plus
  let k := euclid 4000 x.under (plus + minus)
  x.divided k (x.plus - plus) (Nat.div plus k) (Nat.div minus k) (Nat.div x.under k)

theorem Ratio.of_divided (x : Fraction) (k s plus minus under : Nat) :
    of (x.divided k s plus minus under) = of x := by
  unfold Fraction.divided
  split
  · rename_i h
    exact respell k s h.right.left h.right.right
  · rfl

def Ratio.reduced : Ratio → Ratio :=
  Quot.lift (fun x => of x.reduced) fun _ _ same =>
    (of_divided _ _ _ _ _ _).trans ((Quot.sound same).trans (of_divided _ _ _ _ _ _).symm)

theorem Ratio.reduced_eq (x : Ratio) : x.reduced = x := cases x fun _ => of_divided _ _ _ _ _ _

end

end Muskia.Model
