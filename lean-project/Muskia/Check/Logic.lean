prelude
import Muskia.Core
/-!
# Booleans and lists for the kernel

The kernel evaluates a recursor several times faster than a definition by `match` or by structural
recursion, so the checker is built on these.
-/

namespace Muskia

noncomputable section

def both (a b : Bool) : Bool := Bool.rec false b a
def either (a b : Bool) : Bool := Bool.rec b true a
def pick {α : Type} (condition : Bool) (yes no : α) : α := Bool.rec no yes condition

infixr:35 " ⊓ " => both
infixr:30 " ⊔ " => either

def every {α : Type} (test : α → Bool) (items : List α) : Bool :=
  List.rec true (fun item _ rest => test item ⊓ rest) items

def exist {α : Type} (test : α → Bool) (items : List α) : Bool :=
  List.rec false (fun item _ rest => test item ⊔ rest) items

def join {α : Type} (front back : List α) : List α :=
  List.rec back (fun item _ rest => item :: rest) front

def isNil {α : Type} (items : List α) : Bool := List.rec true (fun _ _ _ => false) items

def sameLists {α : Type} (same : α → α → Bool) (items : List α) : List α → Bool :=
  List.rec isNil
    (fun x _ rest others => List.rec false (fun y ys _ => same x y ⊓ rest ys) others) items

/-- Whether there is a value, and it passes the test. -/
def given {α : Type} (value : Option α) (test : α → Bool) : Bool := Option.rec false test value

end

variable {α : Type} {a b : Bool}

theorem of_both (h : (a ⊓ b) = true) : a = true ∧ b = true := by
  cases a <;> first | exact ⟨rfl, h⟩ | exact Bool.noConfusion h

theorem of_either (h : (a ⊔ b) = true) : a = true ∨ b = true := by
  cases a <;> first | exact .inl rfl | exact .inr h

theorem pick_cases {motive : α → Prop} {yes no : α} (condition : Bool)
    (ifYes : condition = true → motive yes) (ifNo : condition = false → motive no) :
    motive (pick condition yes no) := by
  cases condition <;> first | exact ifYes rfl | exact ifNo rfl

theorem of_given {value : Option α} {test : α → Bool} (h : given value test = true) :
    ∃ x, value = some x ∧ test x = true := by
  cases value with
  | none => exact Bool.noConfusion h
  | some x => exact ⟨x, rfl, h⟩

theorem of_isNil {items : List α} (h : isNil items = true) : items = [] := by
  cases items <;> first | rfl | exact Bool.noConfusion h

theorem every_join (test : α → Bool) (front back : List α) :
    every test (join front back) = (every test front && every test back) := by
  induction front with
  | nil => rfl
  | cons x rest ih =>
    show (test x ⊓ every test (join rest back)) = ((test x ⊓ every test rest) && every test back)
    rw [ih]
    cases test x <;> rfl

/-- An item that passes one test passes any test that all items pass. -/
theorem of_exist {one all : α → Bool} {items : List α} (found : exist one items = true)
    (h : every all items = true) : ∃ x, one x = true ∧ all x = true := by
  induction items with
  | nil => exact Bool.noConfusion found
  | cons x rest ih =>
    cases of_either found with
    | inl here => exact ⟨x, here, (of_both h).left⟩
    | inr later => exact ih later (of_both h).right

theorem every_implies {weak strong : α → Bool} {items : List α} (h : every strong items = true)
    (implies : ∀ x, strong x = true → weak x = true) : every weak items = true := by
  induction items with
  | nil => rfl
  | cons x rest ih =>
    show (weak x ⊓ every weak rest) = true
    rw [implies x (of_both h).left, ih (of_both h).right]
    rfl

theorem of_sameLists {same : α → α → Bool} (sound : ∀ x y, same x y = true → x = y)
    {xs ys : List α} (h : sameLists same xs ys = true) : xs = ys := by
  induction xs generalizing ys with
  | nil => exact (of_isNil h).symm
  | cons x rest ih =>
    cases ys with
    | nil => exact Bool.noConfusion h
    | cons y others => rw [sound x y (of_both h).left, ih (of_both h).right]

theorem bool_ext (forward : a = true → b = true) (backward : b = true → a = true) : a = b := by
  cases a <;> cases b <;> first | rfl | exact backward rfl | exact (forward rfl).symm

end Muskia
