prelude
import Muskia.Rule.Lemmas
/-!
# DstIn masks

A mask acts on all that lies below it, so these rules start from an image that is transparent all
over the clip, as at the start of a layer.
-/

namespace Muskia

open Rule Color

variable {R : Type} [Scalar R] (w : World R)

/-- A mask of one opaque draw keeps what the draw touches, and erases the rest of the clip. -/
theorem Rule.mask_at {l : LayerPaint} {setup : Cmd} {shape : Shape} {paint : Paint} (mask : Mask l)
    (idle : paintsNothing setup = true) (copies : paint.blend.copiesOntoTransparent = true)
    (full : ∀ space p, (applyFilters w (stages l) (source w paint space p)).a = Scalar.one)
    (canvas : w.Canvas) (image : w.Image) {p : w.Point} (clip : canvas.clip p = true) :
    (Cmd.saveLayer l (.seq setup (.draw shape paint))).paint w canvas image p =
      bif touches w p (.draw shape paint) (setup.after w canvas) then image p else transparent := by
  have pixels : filtersPixels l = true := by simp only [filtersPixels, mask.imageFilter]
  have erases : allKeepTransparent (stages l) = true := by
    simp only [stages, mask.imageFilter]
    exact mask.filters
  have keeps : l.keeps w canvas.view.current p = true := by
    simp only [LayerPaint.keeps, LayerPaint.ignoresBounds, mask.imageFilter, mask.blend]
    cases l.bounds <;> rfl
  have inner : alone w (.seq setup (.draw shape paint)) canvas p =
      (Cmd.draw shape paint).paint w (setup.after w canvas) w.blank p :=
    have same := after_congr w setup (m := ⟨canvas.view, w.everywhere⟩) (n := canvas) rfl clip.symm
    paint_congr w (c := .draw shape paint) rfl same.left same.right
      (congrFun (paint_idle w idle _ _) p)
  rw [layer_at w pixels, clip, keeps, mask.blend, inner, draw_at]
  cases touches w p (.draw shape paint) (setup.after w canvas) with
  | false => simp only [cond, World.blank, applyFilters_transparent w erases, dstIn_transparent]
  | true =>
    simp only [cond, World.blank, Blend.transparent_apply w copies, dstIn_opaque w _ (full _ _)]

theorem Rule.idle_of_onlyClips {c : Cmd} (h : onlyClips c = true) : paintsNothing c = true := by
  induction c with
  | skip | clip => rfl
  | seq _ _ first second => exact both (first (and_parts h).left) (second (and_parts h).right)
  | _ => exact Bool.noConfusion h

theorem Rule.view_of_onlyClips {c : Cmd} (h : onlyClips c = true) (canvas : w.Canvas) :
    (c.after w canvas).view = canvas.view := by
  induction c generalizing canvas with
  | skip | clip => rfl
  | seq _ _ first second => exact (second (and_parts h).right _).trans (first (and_parts h).left _)
  | _ => exact Bool.noConfusion h

/-- `Save { content }; SaveLayer DstIn { clips; Draw shape }` ⇒
`Save { clips; Clip shape; content }`, when the draw is a fill that is opaque after its own filters
and the layer's. The clips may intersect or subtract, and `content` may hold layers. -/
theorem DstInToClip {l : LayerPaint} {content clips : Cmd} {shape : Shape} {paint : Paint}
    {canvas : w.Canvas} {image : w.Image} (clear : ClearBelow w canvas image) (mask : Mask l)
    (pointwise : isPointwise content = true) (clipping : onlyClips clips = true)
    (fill : paint.style = .fill) (copies : paint.blend.copiesOntoTransparent = true)
    (full : ∀ space p, (applyFilters w (stages l) (source w paint space p)).a = Scalar.one) :
    (Cmd.seq (.save content) (.saveLayer l (.seq clips (.draw shape paint)))).paint w canvas image =
      (Cmd.save (.seq (.seq clips (.clip .intersect shape)) content)).paint w canvas image := by
  have idle := idle_of_onlyClips clipping
  funext p
  show (Cmd.saveLayer l _).paint w canvas (content.paint w canvas image) p =
    content.paint w ((Cmd.seq clips (.clip .intersect shape)).after w canvas)
      (clips.paint w canvas image) p
  rw [paint_idle w idle]
  cases clip : canvas.clip p with
  | false =>
    rw [paint_clipped w (c := .saveLayer l _) rfl clip, paint_clipped w pointwise clip,
      paint_clipped w pointwise (after_clipped w _ clip)]
  | true =>
    have region : touches w p (.draw shape paint) (clips.after w canvas) =
        ((Cmd.seq clips (.clip .intersect shape)).after w canvas).clip p := by
      simp only [touches, fill]
      rfl
    rw [mask_at w mask idle copies full canvas _ clip, region]
    cases inside : ((Cmd.seq clips (.clip .intersect shape)).after w canvas).clip p with
    | false => exact ((paint_clipped w pointwise inside _).trans (clear p clip)).symm
    | true =>
      exact paint_congr w pointwise (view_of_onlyClips w clipping canvas).symm
        (clip.trans inside.symm) rfl

/-- `Save { content }; SaveLayer DstIn { setup; Draw shape }` ⇒ `Save { content }`, when the draw is
opaque, as a gradient with opaque stops is, and touches all that `content` does. -/
theorem GradientMask {l : LayerPaint} {content setup : Cmd} {shape : Shape} {paint : Paint}
    {canvas : w.Canvas} {image : w.Image} (clear : ClearBelow w canvas image) (mask : Mask l)
    (idle : paintsNothing setup = true) (copies : paint.blend.copiesOntoTransparent = true)
    (solid : isOpaque paint = true) (stays : allKeepOpaque (stages l) = true)
    (covers : ∀ p, touches w p content canvas = true →
      touches w p (.draw shape paint) (setup.after w canvas) = true) :
    (Cmd.seq (.save content) (.saveLayer l (.seq setup (.draw shape paint)))).paint w canvas image =
      (Cmd.save content).paint w canvas image := by
  funext p
  show (Cmd.saveLayer l _).paint w canvas (content.paint w canvas image) p =
    content.paint w canvas image p
  cases clip : canvas.clip p with
  | false => exact paint_clipped w (c := .saveLayer l _) rfl clip _
  | true =>
    rw [mask_at w mask idle copies (fun _ _ => filters_opaque w stays (source_opaque w solid _ _))
      canvas _ clip]
    cases touched : touches w p content canvas with
    | true => rw [covers p touched]; rfl
    | false =>
      rw [paint_untouched w touched, clear p clip]
      cases touches w p (.draw shape paint) _ <;> rfl

/-- `Draw shape; SaveLayer DstIn { Draw shape }` ⇒ `Draw shape`: the paper's case. -/
theorem GradientMask.same_shape {l : LayerPaint} {shape : Shape} {content paint : Paint}
    {canvas : w.Canvas} {image : w.Image} (clear : ClearBelow w canvas image) (mask : Mask l)
    (copies : paint.blend.copiesOntoTransparent = true) (solid : isOpaque paint = true)
    (stays : allKeepOpaque (stages l) = true) (style : paint.style = content.style) :
    (Cmd.seq (.draw shape content) (.saveLayer l (.draw shape paint))).paint w canvas image =
      (Cmd.draw shape content).paint w canvas image :=
  GradientMask w (content := .draw shape content) (setup := .skip) clear mask rfl copies solid stays
    fun _ touched => by simp only [touches, style]; exact touched

end Muskia
