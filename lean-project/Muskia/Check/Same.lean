import Muskia.Fast.Canvas
import Muskia.Fast.Color
/-!
# Equality of the data in commands

Derived `DecidableEq` instances would carry proofs that the kernel has to step over.
-/

namespace Muskia

noncomputable section

def Rect.same (a b : Rect) : Bool :=
  Nat.beq a.left b.left ⊓ Nat.beq a.top b.top ⊓ Nat.beq a.right b.right ⊓ Nat.beq a.bottom b.bottom

def Outline.same : Outline → Outline → Bool
  | .rect, .rect | .near, .near | .glyphs, .glyphs => true
  | .rrect s x y, .rrect t x' y' => Nat.beq s t ⊓ Nat.beq x x' ⊓ Nat.beq y y'
  | .stroke s width, .stroke t width' => Nat.beq s t ⊓ Nat.beq width width'
  | .path s, .path t | .image s, .image t | .inverse s, .inverse t | .atLeast s, .atLeast t => Nat.beq s t
  | _, _ => false

def Edge.same : Edge → Edge → Bool
  | .hard, .hard | .soft, .soft | .softPath, .softPath | .softRect, .softRect => true
  | _, _ => false

def FloatStep.same : FloatStep → FloatStep → Bool
  | .product a b, .product c d => b.same d ⊓ a.same c
  | .layerOrigin x y s, .layerOrigin x' y' t => Nat.beq x x' ⊓ Nat.beq y y' ⊓ s == t
  | .filterOrigin x y, .filterOrigin x' y' => Nat.beq x x' ⊓ Nat.beq y y'
  | .idleFilter s, .idleFilter t => Nat.beq s t
  | _, _ => false

def Space.same (sharp : Bool) (a b : Space) : Bool :=
  a.matrix.same b.matrix ⊓ (sharp ⊔ sameLists FloatStep.same a.rounded b.rounded)

def ClipStep.same : ClipStep → ClipStep → Bool
  | .complex a s d x, .complex b t e y =>
    x.same y ⊓ d == e ⊓ a.box.same b.box ⊓ a.outline.same b.outline ⊓ a.edge.same b.edge ⊓ s.same false t ⊓
      Nat.beq a.spelling b.spelling
  | .box x, .box y => x.same y
  | .layer, .layer => true
  | _, _ => false

def Frame.same (a b : Frame) : Bool := a.window.same b.window ⊓ a.isPadded == b.isPadded

def Margin.same : Margin → Margin → Bool
  | .outside a, .outside b => a.same b
  | .idle s, .idle t => Nat.beq s t
  | _, _ => false

def EdgeKey.same (a b : EdgeKey) : Bool :=
  a.pixels.same b.pixels ⊓ sameOptions Frame.same a.frame b.frame ⊓ sameOptions Rect.same a.tiled b.tiled ⊓
    sameLists Margin.same a.margins b.margins ⊓ a.isFilledThroughClip == b.isFilledThroughClip ⊓
    sameLists ClipStep.same a.steps b.steps

def Region.sameShape (sharp : Bool) (a b : Region) : Bool :=
  a.shape.box.same b.shape.box ⊓ a.shape.outline.same b.shape.outline ⊓
    a.space.same sharp b.space ⊓
    (sharp ⊔ a.shape.edge.same b.shape.edge ⊓ a.key.same b.key ⊓ Nat.beq a.shape.spelling b.shape.spelling)

/-- Whether a shift has gone from the matrix into the coordinates. -/
def Region.isMoved (sharp : Bool) (a b : Region) : Bool :=
  a.shape.outline.same b.shape.outline ⊓ a.shape.boxFromCorner'.same b.shape.boxFromCorner' ⊓
    (a.shape.matrixToCorner' a.space.matrix).same (b.shape.matrixToCorner' b.space.matrix) ⊓
    (a.shape.hull' a.space.matrix).same (b.shape.hull' b.space.matrix) ⊓
    (sharp ⊔ a.shape.drifts' a.space.matrix == b.shape.drifts' b.space.matrix) ⊓
    sameLists Rect.same (a.shape.cores' a.space.matrix) (b.shape.cores' b.space.matrix) ⊓
    (sharp ⊔ !a.shape.edge.isHard ⊓ a.shape.edge.same b.shape.edge ⊓ a.key.same b.key ⊓
      sameLists FloatStep.same a.space.rounded b.space.rounded ⊓ Nat.beq a.shape.spelling b.shape.spelling)

def Straight.same (a b : Straight) : Bool :=
  Nat.beq a.red b.red ⊓ Nat.beq a.green b.green ⊓ Nat.beq a.blue b.blue ⊓ Nat.beq a.alpha b.alpha

def ImageFilter.same (a b : ImageFilter) : Bool := Nat.beq a.content b.content ⊓ sameOptions Nat.beq a.reach b.reach

def Shader.same : Shader → Shader → Bool
  | .solid r g b, .solid r' g' b' => Nat.beq r r' ⊓ Nat.beq g g' ⊓ Nat.beq b b'
  | .opaque s x, .opaque t y | .other s x, .other t y => Nat.beq s t ⊓ x == y
  | .gradient s x o l stops, .gradient t y o' l' stops' =>
    Nat.beq s t ⊓ x == y ⊓ o == o' ⊓ Nat.beq l l' ⊓ sameLists Straight.same stops stops'
  | _, _ => false

def Row.same (a b : Row) : Bool :=
  Nat.beq a.red b.red ⊓ Nat.beq a.green b.green ⊓ Nat.beq a.blue b.blue ⊓ Nat.beq a.offset b.offset

def Filter.same : Filter → Filter → Bool
  | .fade a, .fade a' => Nat.beq a a'
  | .luma, .luma => true
  | .tint r g b a, .tint r' g' b' a' => Nat.beq r r' ⊓ Nat.beq g g' ⊓ Nat.beq b b' ⊓ Nat.beq a a'
  | .affine s x, .affine t y | .matrix s x, .matrix t y => Nat.beq s t ⊓ sameLists Row.same x y
  | _, _ => false

def Factor.same : Factor → Factor → Bool
  | .zero, .zero | .one, .one | .alpha, .alpha | .inverse, .inverse => true
  | _, _ => false

def Blend.same : Blend → Blend → Bool
  | .porterDuff s d, .porterDuff s' d' => s.same s' ⊓ d.same d'
  | .mix s, .mix t | .other s, .other t => Nat.beq s t
  | .lcd, .lcd => true
  | _, _ => false

end

@[simp] theorem Rect.same_iff {a b : Rect} : a.same b ↔ a = b := by cases a; cases b; simp [same]

@[simp] theorem FloatStep.same_iff {a b : List FloatStep} : sameLists same a b ↔ a = b :=
  sameLists_iff fun a b => by cases a <;> cases b <;> simp [same, and_comm]

@[simp] theorem Outline.same_iff {a b : Outline} : a.same b ↔ a = b := by cases a <;> cases b <;> simp [same]

@[simp] theorem Edge.same_iff {a b : Edge} : a.same b ↔ a = b := by cases a <;> cases b <;> simp [same]

@[simp] theorem Space.same_iff {sharp : Bool} {a b : Space} :
    a.same sharp b ↔ a.matrix = b.matrix ∧ (sharp ∨ a = b) := by
  cases a; cases b; simp +contextual [same]

@[simp] theorem EdgeKey.same_iff {a b : EdgeKey} : a.same b ↔ a = b := by
  have steps (a b : ClipStep) : a.same b ↔ a = b := by
    rcases a with ⟨⟨⟩, _⟩ | _ | _ <;> rcases b with ⟨⟨⟩, _⟩ | _ | _ <;> simp [ClipStep.same] <;> grind
  have frames (a b : Frame) : a.same b ↔ a = b := by cases a; cases b; simp [Frame.same]
  have margins (a b : Margin) : a.same b ↔ a = b := by cases a <;> cases b <;> simp [Margin.same]
  cases a; cases b
  simp [same, sameLists_iff steps, sameLists_iff margins, sameOptions_iff frames, sameOptions_iff fun _ _ => Rect.same_iff]

@[simp] theorem Straight.same_iff {a b : Straight} : a.same b ↔ a = b := by cases a; cases b; simp [same]

@[simp] theorem ImageFilter.same_iff {a b : ImageFilter} : a.same b ↔ a = b := by
  cases a; cases b; simp [same, sameOptions_iff fun _ _ => Nat.beq_eq.to_iff]

@[simp] theorem Shader.same_iff {a b : Shader} : a.same b ↔ a = b := by
  cases a <;> cases b <;> simp [same, sameLists_iff fun _ _ => Straight.same_iff]

@[simp] theorem Filter.same_iff {a b : List Filter} : sameLists same a b ↔ a = b :=
  have rows (a b : Row) : a.same b ↔ a = b := by cases a; cases b; simp [Row.same]
  sameLists_iff fun a b => by cases a <;> cases b <;> simp [same, sameLists_iff rows]

@[simp] theorem Blend.same_iff {a b : Blend} : a.same b ↔ a = b := by
  have factors (a b : Factor) : a.same b ↔ a = b := by cases a <;> cases b <;> simp [Factor.same]
  cases a <;> cases b <;> simp [same, factors]

end Muskia
