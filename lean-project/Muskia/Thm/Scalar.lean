import Muskia.Spec.Scalar
/-!
# The values of numbers
-/

namespace Muskia

open Scalar Lean.Grind.Semiring

variable {R : Type} [Scalar R]

theorem Scalar.le_natCast (m n : Nat) : le (m : R) n = Nat.ble m n := by
  have above_one {a : R} (h : le 0 a) : le 1 (a + 1) := by
    rwa [← le_add 0 a 1, add_comm 0, add_zero] at h
  have nonnegative (n : Nat) : le (0 : R) n := by
    induction n with
    | zero => rw [natCast_zero]; exact le_refl _
    | succ n ih => rw [natCast_succ]; exact le_trans zero_le_one (above_one ih)
  induction m generalizing n with
  | zero => rw [natCast_zero, nonnegative]; cases n <;> rfl
  | succ m ih =>
    cases n with
    | succ n => rw [natCast_succ, natCast_succ, le_add, ih]; rfl
    | zero =>
      rw [natCast_succ, natCast_zero]
      exact Bool.eq_false_iff.mpr fun h =>
        Bool.noConfusion (one_positive.symm.trans (le_trans (above_one (nonnegative m)) h))

@[simp] theorem Num.value_zero : (Num.zero.value : R) = 0 := by
  show step * ((bias : R) - bias) = 0
  generalize (bias : R) = b
  grind

@[simp] theorem Num.value_one : (Num.one.value : R) = 1 := by
  have inverse : step * (scale : R) = 1 := step_scale
  show step * (((bias + scale : Nat) : R) - bias) = 1
  rw [natCast_add]
  generalize (bias : R) = b, (scale : R) = s at *
  grind

theorem Num.le_value (a b : Num) : le (a.value : R) b.value = Nat.ble a b := by
  have cancel (x y : R) : x - y + y = x := by grind
  rw [value, value, le_mul _ _ step_positive, ← le_add _ _ (bias : R), cancel, cancel, le_natCast]

end Muskia
