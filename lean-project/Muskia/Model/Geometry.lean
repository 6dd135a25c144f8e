import Muskia.Spec.Denote
/-!
# The rational plane
-/

namespace Muskia.Model

instance : Scalar Rat where
  step := (Num.scale : Rat)⁻¹
  step_scale := by decide +kernel
  zero_ne_one := by decide +kernel

abbrev Point := Rat × Rat

/-- The coordinates of a pixel's centre under a matrix, by Cramer's rule. -/
def locate (m : Matrix) (p : Pixel) : Point :=
  let x : Rat := Num.value p.x - m.tx.value
  let y : Rat := Num.value p.y - m.ty.value
  let determinant : Rat := m.sx.value * m.sy.value - m.kx.value * m.ky.value
  ⟨(m.sy.value * x - m.kx.value * y) / determinant, (m.sx.value * y - m.ky.value * x) / determinant⟩

def insideBox (box : Rect) (q : Point) : Bool :=
  box.left.value ≤ q.fst ∧ q.fst < box.right.value ∧ box.top.value ≤ q.snd ∧ q.snd < box.bottom.value

/-- Whether a point of `box` is clear of the cuts at its corners, which have the given radii. -/
def insideCorners (box : Rect) (rx ry : Rat) (q : Point) : Bool :=
  let past (low high radius x : Rat) := max 0 (max (low + radius - x) (x + radius - high))
  let dx := past box.left.value box.right.value rx q.fst * ry
  let dy := past box.top.value box.bottom.value ry q.snd * rx
  dx * dx + dy * dy ≤ rx * ry * (rx * ry)

end Muskia.Model
