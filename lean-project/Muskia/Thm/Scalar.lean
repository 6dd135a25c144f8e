prelude
import Muskia.Spec.Scalar
/-!
# Arithmetic in a `Scalar` ring, and the values of numbers
-/

namespace Muskia

variable {R : Type} [Scalar R]

namespace Scalar

theorem add_zero (a : R) : a + zero = a := by rw [add_comm, zero_add]
theorem mul_one (a : R) : a * one = a := by rw [mul_comm, one_mul]

theorem mul_add (a b c : R) : a * (b + c) = a * b + a * c := by
  rw [mul_comm, add_mul, mul_comm b, mul_comm c]

theorem add_left_comm (a b c : R) : a + (b + c) = b + (a + c) := by
  rw [← add_assoc, add_comm a, add_assoc]

theorem mul_left_comm (a b c : R) : a * (b * c) = b * (a * c) := by
  rw [← mul_assoc, mul_comm a, mul_assoc]

theorem add_right_cancel {a b : R} (c : R) (h : a + c = b + c) : a = b := by
  have undo (x : R) : x + c + (zero - c) = x := by
    rw [add_assoc, add_comm c, sub_add_cancel, add_zero]
  rw [← undo a, h, undo]

theorem zero_mul (a : R) : zero * a = zero := by
  apply add_right_cancel (zero * a)
  rw [← add_mul, zero_add, zero_add]

theorem mul_zero (a : R) : a * zero = zero := by rw [mul_comm, zero_mul]
theorem sub_zero (a : R) : a - zero = a := by rw [← add_zero (a - zero), sub_add_cancel]

theorem sub_self (a : R) : a - a = zero :=
  add_right_cancel a (by rw [sub_add_cancel, zero_add])

/-- Proves an equation from a known one by adding the two crosswise. -/
theorem eq_by_adding {a b left right : R} (known : a = b) (sum : left + b = right + a) :
    left = right :=
  add_right_cancel a (known ▸ sum)

/-- Bundles of rules for `simp only`, since a macro here can name no more than four. -/
theorem unit_laws (a : R) : zero + a = a ∧ a + zero = a ∧ zero * a = zero ∧ a * zero = zero ∧
    one * a = a ∧ a * one = a ∧ a - zero = a ∧ a - a = zero :=
  ⟨zero_add a, add_zero a, zero_mul a, mul_zero a, one_mul a, mul_one a, sub_zero a, sub_self a⟩

theorem sum_laws : (∀ a b c : R, a + b + c = a + (b + c)) ∧ (∀ a b : R, a + b = b + a) ∧
    ∀ a b c : R, a + (b + c) = b + (a + c) :=
  ⟨add_assoc, add_comm, add_left_comm⟩

theorem product_laws : (∀ a b c : R, a * b * c = a * (b * c)) ∧ (∀ a b : R, a * b = b * a) ∧
    (∀ a b c : R, a * (b * c) = b * (a * c)) ∧ (∀ a b c : R, a * (b + c) = a * b + a * c) ∧
    ∀ a b c : R, (a + b) * c = a * c + b * c :=
  ⟨mul_assoc, mul_comm, mul_left_comm, mul_add, add_mul⟩

/-- Multiplies out both sides and sorts their terms. It treats a difference as an atom. -/
macro "ring" : tactic => `(tactic| simp only [unit_laws, sum_laws, product_laws])

theorem ofNat_add (m n : Nat) : (ofNat (Nat.add m n) : R) = ofNat m + ofNat n := by
  induction n with
  | zero => exact (add_zero _).symm.trans (congrArg _ ofNat_zero.symm)
  | succ n ih => exact (ofNat_succ _).trans (by rw [ih, add_assoc, ← ofNat_succ n]; try rfl)

theorem ofNat_mul (m n : Nat) : (ofNat (Nat.mul m n) : R) = ofNat m * ofNat n := by
  induction n with
  | zero => exact ofNat_zero.trans ((mul_zero _).symm.trans (congrArg _ ofNat_zero.symm))
  | succ n ih =>
    show (ofNat (Nat.add (Nat.mul m n) m) : R) = ofNat m * ofNat (Nat.succ n)
    rw [ofNat_add, ih, ofNat_succ, mul_add, mul_one]

theorem one_le_succ {a : R} (h : le zero a = true) : le one (a + one) = true := by
  rw [← le_shift zero a one, zero_add] at h
  exact h

theorem zero_le_ofNat (n : Nat) : le (zero : R) (ofNat n) = true := by
  induction n with
  | zero => exact ofNat_zero (R := R) ▸ le_refl _
  | succ n ih => exact ofNat_succ (R := R) n ▸ le_trans zero_le_one (one_le_succ ih)

theorem le_ofNat : (m n : Nat) → le (ofNat m : R) (ofNat n) = Nat.ble m n
  | .zero, n => ofNat_zero (R := R) ▸ zero_le_ofNat n
  | .succ m, .zero => by
    apply Bool.of_not_eq_true
    intro h
    rw [ofNat_succ, ofNat_zero] at h
    exact Bool.noConfusion (one_positive.symm.trans (le_trans (one_le_succ (zero_le_ofNat m)) h))
  | .succ m, .succ n => by
    rw [ofNat_succ, ofNat_succ, le_shift]
    exact le_ofNat m n

end Scalar

open Scalar

theorem Num.value_zero : (Num.zero.value : R) = Scalar.zero := by
  show step * (ofNat Num.bias - ofNat Num.bias) = (Scalar.zero : R)
  rw [sub_self, mul_zero]

theorem Num.value_one : (Num.one.value : R) = Scalar.one := by
  have cancel (a b : R) : a + b - a = b := add_right_cancel a (by rw [sub_add_cancel, add_comm])
  unfold Num.value Num.one
  rw [ofNat_add, cancel, step_scale]

theorem Num.le_value (a b : Num) : le (a.value : R) b.value = Nat.ble a b := by
  unfold Num.value
  rw [le_stretch _ _ step_positive, ← le_shift _ _ (ofNat Num.bias), sub_add_cancel, sub_add_cancel]
  exact le_ofNat a b

theorem Num.eq_of_beq {a b : Num} (h : Nat.beq a b = true) : a = b := Nat.eq_of_beq_eq_true h

end Muskia
