import Muskia.Spec.Denote
/-!
# Layer terms

The middle stratum. A `Layer` records what was done to one surface. Matrices, clips and Saves are
gone: each operation carries the points it reaches.
-/

namespace Muskia

noncomputable section

variable {R : Type} [Scalar R]

/-- Colour filters, then a blend. -/
structure Layer.Finish where
  filters : List Filter
  blend : Blend

inductive Layer (w : World R) where
  | empty
  /-- A surface that already holds an image. -/
  | backdrop (image : w.Image)
  | drawShape (below : Layer w) (shape : w.Region) (fill : w.Image) (finish : Layer.Finish)
  /-- Cuts `top` to `bounds`, runs an image filter on it and blends it inside `clip`. -/
  | blendLayer (below top : Layer w) (bounds : w.Region) (effect : w.Image → w.Image)
      (clip : w.Region) (finish : Layer.Finish)
  /-- Uninterpreted content, with what its body would make of each canvas and image. -/
  | foreign (below : Layer w) (content : Symbol) (canvas : w.Canvas)
      (body : w.Canvas → w.Image → Layer w)

def Layer.image {w : World R} : Layer w → w.Image
  | .empty => w.transparent
  | .backdrop image => image
  | .drawShape below shape fill finish =>
    composite w shape finish.filters finish.blend fill below.image
  | .blendLayer below top bounds effect clip finish =>
    composite w clip finish.filters finish.blend
      (effect fun p => bif bounds p then top.image p else .transparent) below.image
  | .foreign below content canvas body =>
    w.foreign content canvas (fun inner image => (body inner image).image) below.image

end

end Muskia
