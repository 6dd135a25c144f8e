import Muskia.Fast.Number
import Muskia.Spec.Geometry
/-!
# Rectangles and matrices for the kernel
-/

namespace Muskia

noncomputable section

namespace Rect

def isEmpty' (box : Rect) : Bool := Nat.ble box.right box.left ⊔ Nat.ble box.bottom box.top

def within' (inner outer : Rect) : Bool :=
  Nat.ble outer.left inner.left ⊓ Nat.ble outer.top inner.top ⊓
    Nat.ble inner.right outer.right ⊓ Nat.ble inner.bottom outer.bottom

def meet' (a b : Rect) : Rect := ⟨a.left.max b.left, a.top.max b.top, a.right.min b.right, a.bottom.min b.bottom⟩

def inset' (box : Rect) (dx dy : Num) : Rect :=
  ⟨box.left.add dx, box.top.add dy, box.right.sub dx, box.bottom.sub dy⟩

def widenedIn' (box window : Rect) : Rect :=
  ⟨Nat.sub box.left (pick (Nat.blt window.left box.left.floor') Num.scale (nat_lit 0)), box.top,
    Nat.add box.right (pick (Nat.blt box.right.ceil' window.right) Num.scale (nat_lit 0)), box.bottom⟩

def roundOut' (box : Rect) : Rect := ⟨box.left.floor', box.top.floor', box.right.ceil', box.bottom.ceil'⟩

def isWhole' (box : Rect) : Bool := box.roundOut'.within' box

def round' (box : Rect) : Rect :=
  ⟨(box.left.add 0.5).floor', (box.top.add 0.5).floor', (box.right.add 0.5).floor', (box.bottom.add 0.5).floor'⟩

end Rect

namespace Matrix

def same (a b : Matrix) : Bool :=
  Nat.beq a.tx b.tx ⊓ Nat.beq a.ty b.ty ⊓ Nat.beq a.sx b.sx ⊓ Nat.beq a.sy b.sy ⊓
    Nat.beq a.kx b.kx ⊓ Nat.beq a.ky b.ky

def times' (m n : Matrix) : Matrix where
  sx := m.sx.mulAdd' n.sx (m.kx.mul n.ky)
  kx := m.sx.mulAdd' n.kx (m.kx.mul n.sy)
  tx := m.sx.mulAdd' n.tx (m.kx.mulAdd' n.ty m.tx)
  ky := m.ky.mulAdd' n.sx (m.sy.mul n.ky)
  sy := m.ky.mulAdd' n.kx (m.sy.mul n.sy)
  ty := m.ky.mulAdd' n.tx (m.sy.mulAdd' n.ty m.ty)

def isScale' (m : Matrix) : Bool := Nat.beq m.kx Num.zero ⊓ Nat.beq m.ky Num.zero

def isUpright' (m : Matrix) : Bool := m.isScale' ⊓ Nat.ble Num.zero m.sx ⊓ Nat.ble Num.zero m.sy

def keepsRects' (m : Matrix) : Bool := m.isScale' ⊔ Nat.beq m.sx Num.zero ⊓ Nat.beq m.sy Num.zero

def map' (m : Matrix) (box : Rect) : Rect :=
  let edge (choose : Num → Num → Num) (ofX ofY shift : Num) :=
    (choose (ofX.mulAdd' box.left shift) (ofX.mulAdd' box.right shift)).add
      (choose (ofY.mul box.top) (ofY.mul box.bottom))
  pick m.isUpright'
    ⟨m.sx.mulAdd' box.left m.tx, m.sy.mulAdd' box.top m.ty, m.sx.mulAdd' box.right m.tx, m.sy.mulAdd' box.bottom m.ty⟩
    ⟨edge .min m.sx m.kx m.tx, edge .min m.ky m.sy m.ty, edge .max m.sx m.kx m.tx, edge .max m.ky m.sy m.ty⟩

def isExact' (m : Matrix) : Bool :=
  let isMultiple (n : Num) := Nat.beq (Nat.mod n (Nat.div Num.scale (nat_lit 128))) (nat_lit 0)
  m.isScale' ⊓ isMultiple m.tx ⊓ isMultiple m.ty ⊓ isMultiple m.sx ⊓ isMultiple m.sy

end Matrix

def Space.concat' (space : Space) (m : Matrix) : Space :=
  let product := space.matrix.times' m
  pick (m.same .identity) space
    ⟨product, pick (isNil space.rounded ⊓ product.isExact') [] (.product space.matrix m :: space.rounded)⟩

end

/-- Proves a function equal to its fast form, by unfolding both. -/
macro "by_unfolding" "[" names:Lean.Parser.Tactic.simpLemma,* "]" : tactic => `(tactic| first
  | (rw [Bool.eq_iff_iff]; simp [$names,*, and_assoc, or_assoc])
  | simp [$names,*, and_assoc, or_assoc])

variable {a b : Rect} {m n : Matrix} {dx dy : Num} {space : Space}

theorem Rect.everywhere_eq : everywhere = ⟨nat_lit 0, nat_lit 0, Nat.add Num.bias Num.bias, Nat.add Num.bias Num.bias⟩ := by
  rw [everywhere, around, mk.injEq]; decide +kernel

@[simp] theorem Rect.isEmpty_eq : a.isEmpty = a.isEmpty' := by by_unfolding [isEmpty, isEmpty']
@[simp] theorem Rect.within_eq : a.within b = a.within' b := by by_unfolding [within, within']
@[simp] theorem Rect.meet_eq : a.meet b = a.meet' b := by by_unfolding [meet, meet']
@[simp] theorem Rect.inset_eq : a.inset dx dy = a.inset' dx dy := by by_unfolding [inset, inset']
@[simp] theorem Rect.roundOut_eq : a.roundOut = a.roundOut' := by by_unfolding [roundOut, roundOut']
@[simp] theorem Rect.isWhole_eq : a.isWhole = a.isWhole' := by by_unfolding [isWhole, isWhole']
@[simp] theorem Rect.round_eq : a.round = a.round' := by by_unfolding [round, round']

@[simp] theorem Rect.widenedIn_eq : a.widenedIn b = a.widenedIn' b := by
  simp [widenedIn, widenedIn', Num.sub_one, Num.add_one]
  constructor <;> split <;> rfl

@[simp] theorem Matrix.same_iff : m.same n ↔ m = n := by cases m; cases n; simp [same]; grind

@[simp] theorem Matrix.times_eq : m.times n = m.times' n := by by_unfolding [times, times']
@[simp] theorem Matrix.isScale_eq : m.isScale = m.isScale' := by by_unfolding [isScale, isScale']
@[simp] theorem Matrix.isUpright_eq : m.isUpright = m.isUpright' := by by_unfolding [isUpright, isUpright']
@[simp] theorem Matrix.keepsRects_eq : m.keepsRects = m.keepsRects' := by by_unfolding [keepsRects, keepsRects']
@[simp] theorem Matrix.isExact_eq : m.isExact = m.isExact' := by by_unfolding [isExact, isExact', Num.isMultipleOf_eq]
@[simp] theorem Matrix.map_eq : m.map = m.map' := by funext _; by_unfolding [map, map']
@[simp] theorem Space.concat_eq : space.concat m = space.concat' m := by by_unfolding [concat, concat']

end Muskia
