import Muskia.Model.World
import Muskia.Spec.Notation
/-!
# The semantics tells pictures apart
-/

namespace Muskia.Model

open Notation

def anyMeanings (coverage : Option (Shape → Rat)) : Meanings :=
  let row : Row := ⟨0, 0, 0, 0⟩
  ⟨fun _ => .multiply, fun _ => ⟨row, row, row⟩, fun _ => true, coverage⟩

def flood (level : Num) (filters : List Filter) : Cmd := drawPaint ⟨.solid level level level, 1, filters, srcOver⟩

/-- Pictures that differ in the concrete, ideal world have different denotations. -/
theorem denote_ne {a b : Cmd} (differ : (pixel (anyMeanings none) a 0 0).dot ⟨1, 1, 1, 1⟩ ≠
    (pixel (anyMeanings none) b 0 0).dot ⟨1, 1, 1, 1⟩) : denote a ≠ denote b := fun same =>
  have images : denote a Rat (world (anyMeanings none)) rfl = denote b Rat _ rfl := by rw [same]
  differ (congrArg (fun draw : Image Rat → Image Rat => (draw (fun _ => .transparent) (centre 0 0)).dot _) images)

/-- The assumptions do not make all pictures equal. -/
theorem white_is_not_black : denote (flood 1 []) ≠ denote (flood 0 []) := denote_ne (by decide +kernel)

/-- `SubsumeLuma` does not extend to two draws. Black over white has no luminance, but the luminance
of black is transparent, and hides nothing. -/
theorem luma_does_not_distribute :
    denote (saveLayer (layer none [.luma] srcOver) (flood 1 [] ;; flood 0 [])) ≠
      denote (flood 1 [.luma] ;; flood 0 [.luma]) := denote_ne (by decide +kernel)

/-- `SrcOverLayer` is not exact under a soft clip: without the layer, the lower colour shows on the edge. -/
theorem layer_keeps_an_edge :
    denoteExactly (clip (rect soft 0.5 0.0 9.0 9.0) ;; saveLayer (layer none [] srcOver) (flood 0 [] ;; flood 1 [])) ≠
      denoteExactly (clip (rect soft 0.5 0.0 9.0 9.0) ;; flood 0 [] ;; flood 1 []) := fun same =>
  absurd (congrArg (fun meaning =>
    (meaning Rat (world (anyMeanings (some fun _ => 1 / 2))) (fun _ => .transparent) (centre 0 0)).a) same) (by decide +kernel)

end Muskia.Model
