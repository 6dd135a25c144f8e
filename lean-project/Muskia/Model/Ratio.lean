prelude
import Muskia.Model.Fraction
import Muskia.Thm.Scalar
/-!
# The rationals are a `Scalar` ring, with division
-/

namespace Muskia.Model.Ratio

noncomputable section

open Fraction
open Naturals (Positive ble_above ble_shift ble_stretch gap_of_ble gap_of_not_ble)

theorem atLeastZero_add {x y : Ratio} :
    x.atLeastZero = true → y.atLeastZero = true → (x + y).atLeastZero = true :=
  cases x fun x => cases y fun y hx hy => by
    have ⟨j, left⟩ := gap_of_ble hx
    have ⟨k, right⟩ := gap_of_ble hy
    refine Eq.trans (congrArg (Nat.ble _) ?_) (ble_above (x.add y).minus (j * y.under + k * x.under))
    simp only [add, left, right]
    nat_ring

theorem atLeastZero_mul {c : Fraction} (h : Nat.ble c.plus c.minus = false) (x : Fraction) :
    (of (c.mul x)).atLeastZero = (of x).atLeastZero := by
  have stretch (k : Nat) (positive : Positive k) (gap : c.plus = k + c.minus) :
      Nat.ble (c.mul x).minus (c.mul x).plus = Nat.ble x.minus x.plus := by
    rw [← ble_stretch x.minus _ positive, ← ble_shift (k * _) _ (c.minus * (x.plus + x.minus))]
    simp only [mul, gap]
    nat_ring
  exact stretch _ (gap_of_not_ble h).left (gap_of_not_ble h).right

theorem zero_sub (x : Fraction) : of (whole 0) - of x = of x.negate := respell 1 0 rfl (by by_parts)
theorem sub_zero (x : Fraction) : of x - of (whole 0) = of x := respell 1 0 rfl (by by_parts)

instance : Scalar Ratio where
  zero := of (whole 0)
  one := of (whole 1)
  le x y := (y - x).atLeastZero
  ofNat n := of (whole n)
  step := of ⟨1, 0, Num.scale, by decide +kernel⟩
  add_assoc x y z := cases x fun _ => cases y fun _ => cases z fun _ => respell 1 0 rfl (by by_parts)
  add_comm x y := cases x fun x => cases y (add_comm x)
  zero_add x := cases x fun _ => respell 1 0 rfl (by by_parts)
  sub_add_cancel x y := cases x fun x => cases y fun y => Eq.symm
    (respell (y.under * y.under) ((y.plus + y.minus) * x.under * y.under)
      (y.positive.mul y.positive) (by by_parts))
  mul_assoc x y z := cases x fun _ => cases y fun _ => cases z fun _ => respell 1 0 rfl (by by_parts)
  mul_comm x y := cases x fun x => cases y (mul_comm x)
  one_mul x := cases x fun _ => respell 1 0 rfl (by by_parts)
  add_mul x y z := cases x fun _ => cases y fun _ => cases z fun z =>
    respell z.under 0 z.positive (by by_parts)
  le_refl x := cases x fun x =>
    (congrArg (Nat.ble _) (by by_parts)).trans (ble_above (x.add x.negate).minus 0)
  le_trans {x y z} low high := by
    have chain : z - x = (z - y) + (y - x) := cases x fun x => cases y fun y => cases z fun z =>
      respell (y.under * y.under) ((y.plus + y.minus) * x.under * z.under * y.under)
        (y.positive.mul y.positive) (by by_parts)
    exact (congrArg atLeastZero chain).trans (atLeastZero_add high low)
  le_shift x y z := congrArg atLeastZero (cases x fun x => cases y fun y => cases z fun z => Eq.symm
    (respell (z.under * z.under) ((z.plus + z.minus) * x.under * y.under * z.under)
      (z.positive.mul z.positive) (by by_parts)))
  le_stretch x y {c} := cases x fun x => cases y fun y => cases c fun c positive => by
    have factor : of c * (of y - of x) = of c * of y - of c * of x :=
      respell c.under 0 c.positive (by by_parts)
    rw [zero_sub] at positive
    rw [← factor]
    exact atLeastZero_mul positive (y.add x.negate)
  zero_le_one := by decide +kernel
  one_positive := by decide +kernel
  step_positive := by decide +kernel
  ofNat_zero := rfl
  ofNat_succ n := respell 1 0 rfl (by by_parts)
  step_scale := Eq.symm (respell Num.scale 0 (by decide +kernel) (by decide +kernel))

open Scalar (zero one le)

def isZero (x : Ratio) : Bool := le x zero && le zero x

theorem isZero_of (x : Fraction) :
    (of x).isZero = (Nat.ble x.plus x.minus && Nat.ble x.minus x.plus) := by
  show ((of (whole 0) - of x).atLeastZero && (of x - of (whole 0)).atLeastZero) = _
  rw [zero_sub, sub_zero]
  rfl

theorem eq_zero {x : Ratio} : x.isZero = true → x = zero :=
  cases x fun x h => by
    rw [isZero_of, Bool.and_eq_true] at h
    have ⟨k, gap⟩ := gap_of_ble h.right
    cases k with
    | zero => exact Eq.symm (respell x.under x.minus x.positive (by rw [gap]; by_parts))
    | succ k =>
      have above := h.left
      rw [gap, Naturals.ble_below _ (Positive.succ k)] at above
      exact Bool.noConfusion above

theorem invert_spec (x : Fraction) :
    bif (of x).isZero then of x.invert = zero else of x * of x.invert = one := by
  have cancels (k s : Nat) (y : Fraction) (positive : Positive k) parts : of (x.mul y) = one :=
    Eq.symm (respell (x := whole 1) (k * x.under) (s * x.under) (positive.mul x.positive) parts)
  rw [isZero_of]
  unfold invert
  split
  · rename_i h
    have ⟨positive, gap⟩ := gap_of_not_ble h
    simp only [h, Bool.and, cond]
    refine cancels _ x.minus _ positive ⟨(congrArg (· * x.under + _) gap).trans ?_, ?_⟩ <;> by_parts
  · rename_i below
    split
    · rename_i h
      have ⟨positive, gap⟩ := gap_of_not_ble h
      simp only [Bool.of_not_eq_false below, h, Bool.and, cond]
      refine cancels _ x.plus _ positive ⟨(congrArg (_ + · * x.under) gap).trans ?_, ?_⟩ <;> by_parts
    · rename_i above
      rw [Bool.of_not_eq_false below, Bool.of_not_eq_false above]
      exact rfl

/-- `1 / x`, and zero for zero. -/
def inverse : Ratio → Ratio :=
  Quot.lift (fun x => of x.invert) fun x y respelled => by
    have same : of x = of y := Quot.sound respelled
    have left := invert_spec x
    have right := invert_spec y
    rw [← same] at right
    cases h : (of x).isZero with
    | true => rw [h] at left right; exact Eq.trans left (Eq.symm right)
    | false =>
      simp only [h, cond] at left right
      show of x.invert = of y.invert
      rw [← Scalar.mul_one (of x.invert), ← right, Scalar.mul_left_comm, ← Scalar.mul_assoc, left,
        Scalar.one_mul]

theorem mul_inverse {x : Ratio} : x.isZero = false → x * x.inverse = one :=
  cases x fun x h => by
    have spec := invert_spec x
    rw [h] at spec
    exact spec

end

end Muskia.Model.Ratio
