/-!
# Booleans and lists for the kernel

The kernel evaluates a recursor several times faster than a definition by `match` or by structural
recursion, so the rest of `Fast/` and the checker are built on these.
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

def those {α : Type} (test : α → Bool) (items : List α) : List α :=
  List.rec [] (fun item _ rest => pick (test item) (item :: rest) rest) items

def isNil {α : Type} (items : List α) : Bool := List.rec true (fun _ _ _ => false) items

def sameLists {α : Type} (same : α → α → Bool) (items : List α) : List α → Bool :=
  List.rec isNil
    (fun x _ rest others => List.rec false (fun y ys _ => same x y ⊓ rest ys) others) items

/-- Whether there is a value, and it passes the test. -/
def given {α : Type} (value : Option α) (test : α → Bool) : Bool := Option.rec false test value

def sameOptions {α : Type} (same : α → α → Bool) (a b : Option α) : Bool :=
  Option.rec (Option.rec true (fun _ => false) b) (fun x => given b (same x)) a

end

variable {α : Type} {a b : Bool} {test : α → Bool} {items : List α}

@[simp, grind =] theorem both_eq : (a ⊓ b) = (a && b) := by cases a <;> rfl
@[simp, grind =] theorem either_eq : (a ⊔ b) = (a || b) := by cases a <;> rfl

@[simp, grind =] theorem pick_eq {yes no : α} : pick a yes no = if a then yes else no := by
  cases a <;> rfl

@[simp, grind =] theorem every_eq : every test items = items.all test := by
  induction items <;> simp_all [every]

@[simp, grind =] theorem exist_eq : exist test items = items.any test := by
  induction items <;> simp_all [exist]

@[simp, grind =] theorem join_eq {back : List α} : join items back = items ++ back := by
  induction items <;> simp_all [join]

@[simp] theorem those_eq : those test items = items.filter test := by
  induction items <;> simp_all [those, List.filter_cons]

theorem isNil_iff : isNil items ↔ items = [] := by cases items <;> simp [isNil]
@[simp, grind =] theorem isNil_eq : isNil items = items.isEmpty := by cases items <;> rfl

@[simp] theorem given_iff {value : Option α} : given value test ↔ ∃ x, value = some x ∧ test x := by
  cases value <;> simp [given]

theorem sameLists_iff {same : α → α → Bool} (exact : ∀ x y, same x y ↔ x = y) {others : List α} :
    sameLists same items others ↔ items = others := by
  induction items generalizing others <;> cases others <;> simp_all [sameLists]

theorem sameOptions_iff {same : α → α → Bool} (exact : ∀ x y, same x y ↔ x = y) {a b : Option α} :
    sameOptions same a b ↔ a = b := by
  cases a <;> cases b <;> simp_all [sameOptions, given]

end Muskia
