prelude
import Muskia.Model.Ratio
import Muskia.Spec.Denote
/-!
# The rational plane
-/

namespace Muskia.Model

noncomputable section

open Scalar

abbrev Point := Ratio × Ratio
abbrev Space := Affine Ratio

def place (s : Space) (x y : Ratio) : Point :=
  ⟨s.sx * x + s.kx * y + s.tx, s.ky * x + s.sy * y + s.ty⟩

def determinant (s : Space) : Ratio := s.sx * s.sy - s.kx * s.ky

/-- Undoes `place`, by Cramer's rule. -/
def locate (s : Space) (p : Point) : Option Point :=
  bif (determinant s).isZero then none
  else some ⟨(s.sy * (p.fst - s.tx) - s.kx * (p.snd - s.ty)) * (determinant s).inverse,
    (s.sx * (p.snd - s.ty) - s.ky * (p.fst - s.tx)) * (determinant s).inverse⟩

def upright (s : Space) : Bool := s.kx.isZero && s.ky.isZero

def least (x y : Ratio) : Ratio := bif le x y then x else y
def greatest (x y : Ratio) : Ratio := bif le x y then y else x

/-- Whether `p` is in the bounding box of `box` on the surface. -/
def inHull (box : Rect) (s : Space) (p : Point) : Bool :=
  let a := place s box.left.value box.top.value
  let b := place s box.right.value box.top.value
  let c := place s box.left.value box.bottom.value
  let d := place s box.right.value box.bottom.value
  let spans (axis : Point → Ratio) :=
    le (least (least (axis a) (axis b)) (least (axis c) (axis d))) (axis p) &&
      !le (greatest (greatest (axis a) (axis b)) (greatest (axis c) (axis d))) (axis p)
  spans Prod.fst && spans Prod.snd

/-- Whether a point of `box` is clear of the cuts at its corners, which have the given radii. -/
def insideCorners (box : Rect) (rx ry : Ratio) (q : Point) : Bool :=
  let past (low high radius x : Ratio) := greatest zero (greatest (low + radius - x) (x + radius - high))
  let dx := past box.left.value box.right.value rx q.fst * ry
  let dy := past box.top.value box.bottom.value ry q.snd * rx
  le (dx * dx + dy * dy) (rx * ry * (rx * ry))

def insideOval (box : Rect) : Point → Bool :=
  let half := Ratio.inverse (one + one)
  insideCorners box ((box.right.value - box.left.value) * half)
    ((box.bottom.value - box.top.value) * half)

end

end Muskia.Model
