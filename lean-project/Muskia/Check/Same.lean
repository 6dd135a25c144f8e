import Muskia.Spec.Denote
import Muskia.Check.Logic
/-!
# Equality of the data in commands

Derived `DecidableEq` instances would carry proofs that the kernel has to step over.
-/

namespace Muskia

noncomputable section

def Rect.same (a b : Rect) : Bool :=
  Nat.beq a.left b.left ⊓ Nat.beq a.top b.top ⊓ Nat.beq a.right b.right ⊓ Nat.beq a.bottom b.bottom

def Matrix.same (a b : Matrix) : Bool :=
  Nat.beq a.tx b.tx ⊓ Nat.beq a.ty b.ty ⊓ Nat.beq a.sx b.sx ⊓ Nat.beq a.sy b.sy ⊓
    Nat.beq a.kx b.kx ⊓ Nat.beq a.ky b.ky

def Shape.same : Shape → Shape → Bool
  | .everywhere, .everywhere => true
  | .rect a, .rect b => a.same b
  | .within s a, .within t b => Nat.beq s t ⊓ a.same b
  | .unbounded s, .unbounded t => Nat.beq s t
  | _, _ => false

def GradientKind.same : GradientKind → GradientKind → Bool
  | .linear, .linear | .radial, .radial | .sweep, .sweep | .conical, .conical => true
  | _, _ => false

def TileMode.same : TileMode → TileMode → Bool
  | .clamp, .clamp | .repeated, .repeated | .mirror, .mirror | .decal, .decal => true
  | _, _ => false

def Shader.same : Shader → Shader → Bool
  | .solid r g b, .solid r' g' b' => Nat.beq r r' ⊓ Nat.beq g g' ⊓ Nat.beq b b'
  | .gradient s kind tile stops, .gradient s' kind' tile' stops' =>
    Nat.beq s s' ⊓ kind.same kind' ⊓ tile.same tile' ⊓ sameLists (α := Num) Nat.beq stops stops'
  | .other s, .other s' => Nat.beq s s'
  | _, _ => false

def Filter.same : Filter → Filter → Bool
  | .fade a, .fade a' => Nat.beq a a'
  | .luma, .luma => true
  | .matrix s r g b a o, .matrix s' r' g' b' a' o' =>
    Nat.beq s s' ⊓ Nat.beq r r' ⊓ Nat.beq g g' ⊓ Nat.beq b b' ⊓ Nat.beq a a' ⊓ Nat.beq o o'
  | .tint r g b a, .tint r' g' b' a' => Nat.beq r r' ⊓ Nat.beq g g' ⊓ Nat.beq b b' ⊓ Nat.beq a a'
  | .other s, .other s' => Nat.beq s s'
  | _, _ => false

def Factor.same : Factor → Factor → Bool
  | .zero, .zero | .one, .one | .alpha, .alpha | .inverse, .inverse => true
  | _, _ => false

def Blend.same : Blend → Blend → Bool
  | .porterDuff s d, .porterDuff s' d' => s.same s' ⊓ d.same d'
  | .mix s, .mix s' | .other s, .other s' => Nat.beq s s'
  | _, _ => false

end

@[simp] theorem Num.beq_iff {a b : Num} : Nat.beq a b ↔ a = b := Nat.beq_eq.to_iff

@[simp] theorem Rect.same_iff {a b : Rect} : a.same b ↔ a = b := by cases a; cases b; simp [same]

@[simp] theorem Matrix.same_iff {a b : Matrix} : a.same b ↔ a = b := by
  cases a; cases b; simp [same]; grind

@[simp] theorem Shape.same_iff {a b : Shape} : a.same b ↔ a = b := by
  cases a <;> cases b <;> simp [same]

@[simp] theorem Shader.same_iff {a b : Shader} : a.same b ↔ a = b := by
  have kinds (a b : GradientKind) : a.same b ↔ a = b := by cases a <;> cases b <;> simp [GradientKind.same]
  have tiles (a b : TileMode) : a.same b ↔ a = b := by cases a <;> cases b <;> simp [TileMode.same]
  cases a <;> cases b <;> simp [same, kinds, tiles, sameLists_iff fun _ _ => Num.beq_iff]

@[simp] theorem Filter.same_iff {a b : List Filter} : sameLists same a b ↔ a = b :=
  sameLists_iff fun a b => by cases a <;> cases b <;> simp [same]

@[simp] theorem Blend.same_iff {a b : Blend} : a.same b ↔ a = b := by
  have factors (a b : Factor) : a.same b ↔ a = b := by cases a <;> cases b <;> simp [Factor.same]
  cases a <;> cases b <;> simp [same, factors]

end Muskia
