import Muskia.Spec.Denote
/-!
# The rational plane
-/

namespace Muskia.Model

noncomputable section

open Scalar

instance : Scalar Rat where
  le a b := a ≤ b
  step := (Num.scale : Rat)⁻¹
  le_refl := by grind
  le_trans := by grind
  le_add := by grind
  le_mul a b c h := by
    have positive : 0 < c := by grind
    simp [← Rat.not_lt, Rat.mul_lt_mul_left positive]
  zero_le_one := by decide +kernel
  one_positive := by decide +kernel
  step_positive := by decide +kernel
  step_scale := by decide +kernel

abbrev Point := Rat × Rat
abbrev Space := Affine Rat

def place (s : Space) (x y : Rat) : Point :=
  ⟨s.sx * x + s.kx * y + s.tx, s.ky * x + s.sy * y + s.ty⟩

def determinant (s : Space) : Rat := s.sx * s.sy - s.kx * s.ky

/-- Undoes `place`, by Cramer's rule. -/
def locate (s : Space) (p : Point) : Option Point :=
  if determinant s = 0 then none
  else some ⟨(s.sy * (p.fst - s.tx) - s.kx * (p.snd - s.ty)) / determinant s,
    (s.sx * (p.snd - s.ty) - s.ky * (p.fst - s.tx)) / determinant s⟩

def upright (s : Space) : Bool := s.kx = 0 ∧ s.ky = 0

theorem locate_mul (s : Space) {m : Space} (p : Point) (plain : m.Upright) :
    m.mapPoint (locate (s.mul m) p) = locate s p := by
  obtain ⟨kx, ky, sx : decide (m.sx ≤ 0) = false, sy : decide (m.sy ≤ 0) = false⟩ := plain
  have ⟨sx, sy⟩ : m.sx ≠ 0 ∧ m.sy ≠ 0 := by grind
  have scaled : determinant (s.mul m) = m.sx * m.sy * determinant s := by grind [determinant, Affine.mul]
  simp only [locate, scaled, Rat.mul_eq_zero, sx, sy, false_or]
  split <;> simp only [Affine.mapPoint, Affine.mul, kx, ky, Option.some.injEq, Prod.mk.injEq]
  unfold determinant at *
  constructor <;> grind

/-- Whether `p` is in the bounding box of `box` on the surface. -/
def inHull (box : Rect) (s : Space) (p : Point) : Bool :=
  let a := place s box.left.value box.top.value
  let b := place s box.right.value box.top.value
  let c := place s box.left.value box.bottom.value
  let d := place s box.right.value box.bottom.value
  let spans (axis : Point → Rat) :=
    le (min (min (axis a) (axis b)) (min (axis c) (axis d))) (axis p) &&
      !le (max (max (axis a) (axis b)) (max (axis c) (axis d))) (axis p)
  spans Prod.fst && spans Prod.snd

/-- Whether a point of `box` is clear of the cuts at its corners, which have the given radii. -/
def insideCorners (box : Rect) (rx ry : Rat) (q : Point) : Bool :=
  let past (low high radius x : Rat) := max 0 (max (low + radius - x) (x + radius - high))
  let dx := past box.left.value box.right.value rx q.fst * ry
  let dy := past box.top.value box.bottom.value ry q.snd * rx
  le (dx * dx + dy * dy) (rx * ry * (rx * ry))

def insideOval (box : Rect) : Point → Bool :=
  insideCorners box ((box.right.value - box.left.value) / 2) ((box.bottom.value - box.top.value) / 2)

end

end Muskia.Model
