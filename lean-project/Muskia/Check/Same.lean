prelude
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
    Nat.beq s s' ⊓ kind.same kind' ⊓ tile.same tile' ⊓ sameLists Nat.beq stops stops'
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

/-- Peels one comparison off a conjunction. -/
theorem peel {m n : Nat} {rest : Bool} {goal : Prop} (h : (Nat.beq m n ⊓ rest) = true)
    (next : m = n → rest = true → goal) : goal :=
  next (Nat.eq_of_beq_eq_true (of_both h).left) (of_both h).right

theorem Rect.of_same : {a b : Rect} → a.same b = true → a = b
  | ⟨_, _, _, _⟩, ⟨_, _, _, _⟩, h =>
    peel h fun l h => peel h fun t h => peel h fun r h =>
      congr (congr (congr (congrArg Rect.mk l) t) r) (Nat.eq_of_beq_eq_true h)

theorem Matrix.of_same : {a b : Matrix} → a.same b = true → a = b
  | ⟨_, _, _, _, _, _⟩, ⟨_, _, _, _, _, _⟩, h =>
    peel h fun tx h => peel h fun ty h => peel h fun sx h => peel h fun sy h => peel h fun kx h =>
      congr (congr (congr (congr (congr (congrArg Matrix.mk sx) kx) tx) (Nat.eq_of_beq_eq_true h)) sy) ty

theorem Shape.of_same {a b : Shape} (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> try exact Bool.noConfusion h
  · rfl
  · exact congrArg _ (Rect.of_same h)
  · exact peel h fun s h => congr (congrArg _ s) (Rect.of_same h)
  · exact congrArg _ (Nat.eq_of_beq_eq_true h)

theorem GradientKind.of_same {a b : GradientKind} (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> first | rfl | exact Bool.noConfusion h

theorem TileMode.of_same {a b : TileMode} (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> first | rfl | exact Bool.noConfusion h

theorem Shader.of_same {a b : Shader} (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> try exact Bool.noConfusion h
  · exact peel h fun r h => peel h fun g h =>
      congr (congr (congrArg Shader.solid r) g) (Nat.eq_of_beq_eq_true h)
  · refine peel h fun s h => ?_
    have ⟨kind, h⟩ := of_both h
    have ⟨tile, stops⟩ := of_both h
    exact congr (congr (congr (congrArg Shader.gradient s) (GradientKind.of_same kind))
      (TileMode.of_same tile)) (of_sameLists (fun _ _ => Nat.eq_of_beq_eq_true) stops)
  · exact congrArg _ (Nat.eq_of_beq_eq_true h)

theorem Filter.of_same (a b : Filter) (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> try exact Bool.noConfusion h
  · exact congrArg Filter.fade (Nat.eq_of_beq_eq_true h)
  · rfl
  · exact peel h fun s h => peel h fun r h => peel h fun g h => peel h fun b h => peel h fun a h =>
      congr (congr (congr (congr (congr (congrArg Filter.matrix s) r) g) b) a) (Nat.eq_of_beq_eq_true h)
  · exact peel h fun r h => peel h fun g h => peel h fun b h =>
      congr (congr (congr (congrArg Filter.tint r) g) b) (Nat.eq_of_beq_eq_true h)
  · exact congrArg _ (Nat.eq_of_beq_eq_true h)

theorem Factor.of_same {a b : Factor} (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> first | rfl | exact Bool.noConfusion h

theorem Blend.of_same {a b : Blend} (h : a.same b = true) : a = b := by
  cases a <;> cases b <;> try exact Bool.noConfusion h
  · exact congr (congrArg _ (Factor.of_same (of_both h).left)) (Factor.of_same (of_both h).right)
  · exact congrArg _ (Nat.eq_of_beq_eq_true h)
  · exact congrArg _ (Nat.eq_of_beq_eq_true h)

end Muskia
