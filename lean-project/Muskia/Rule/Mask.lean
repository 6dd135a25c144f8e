import Muskia.Rule.Ops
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
    (full : ∀ space p, (applyFilters w (stages l) (source w paint space p)).a = 1)
    (canvas : w.Canvas) (image : w.Image) {p : w.Point} (clip : canvas.clip p = true) :
    (Cmd.saveLayer l (.seq setup (.draw shape paint))).paint w canvas image p =
      bif touches w p (.draw shape paint) (setup.after w canvas) then image p else transparent := by
  have ⟨effect, blend, erases⟩ := mask
  have inner : (Cmd.seq setup (.draw shape paint)).paint w ⟨canvas.view, w.everywhere⟩ w.transparent p =
      Op.run w (ops w p (.draw shape paint) (setup.after w canvas)) transparent := by
    have same := (clipped w p setup (m := canvas) (n := ⟨canvas.view, w.everywhere⟩) (inside := true) rfl clip).left
    rw [Cmd.paint, paint_eq_run w p (show isPointwise (.draw shape paint) from rfl),
      (untouched w p ((Rule.idle w idle _).left p)).left, (clipped w p _ same.left same.right).right]
    rfl
  have keeps : l.keeps w canvas.view.current p := by
    unfold LayerPaint.keeps
    split <;> simp [LayerPaint.ignoresBounds, ImageFilter.isNone, Blend.ignoresTransparent, *]
  rw [layer_at, layerColor_pixels w p (by simp [filtersPixels, effect]), clip, keeps, blend, inner]
  simp only [cond_eq_ite, if_true, ops]
  exact Op.mask (op := ⟨_, _⟩) (by simp only [stages, effect]; exact erases) copies (full _ _) _ _

theorem Rule.of_onlyClips {c : Cmd} (h : onlyClips c) : paintsNothing c ∧
    ∀ m : w.Canvas, (c.after w m).view = m.view ∧ ∀ p, (c.after w m).clip p → m.clip p := by
  induction c <;> simp_all [onlyClips, allItems, Cmd.after]

/-- `Save { content }; SaveLayer DstIn { clips; Draw shape }` ⇒
`Save { clips; Clip shape; content }`, when the draw is a fill that is opaque after its own filters
and the layer's. The clips may intersect or subtract, and `content` may hold layers. -/
theorem DstInToClip {l : LayerPaint} {content clips : Cmd} {shape : Shape} {paint : Paint}
    {canvas : w.Canvas} {image : w.Image} (clear : OnTransparent w canvas image) (mask : Mask l)
    (pointwise : isPointwise content = true) (clipping : onlyClips clips = true)
    (fill : paint.style = .fill) (copies : paint.blend.copiesOntoTransparent = true)
    (full : ∀ space p, (applyFilters w (stages l) (source w paint space p)).a = 1) :
    (Cmd.seq (.save content) (.saveLayer l (.seq clips (.draw shape paint)))).paint w canvas image =
      (Cmd.save (.seq (.seq clips (.clip .intersect shape)) content)).paint w canvas image := by
  have ⟨idle, narrows⟩ := of_onlyClips w clipping
  have ⟨view, inside⟩ := (of_onlyClips w (c := .seq clips (.clip .intersect shape)) (by simp [onlyClips, *])).right canvas
  funext p
  have region : touches w p (.draw shape paint) (clips.after w canvas) =
      ((Cmd.seq clips (.clip .intersect shape)).after w canvas).clip p := by simp only [touches, fill]; rfl
  show (Cmd.saveLayer l _).paint w canvas (content.paint w canvas image) p =
    content.paint w ((Cmd.seq clips (.clip .intersect shape)).after w canvas) (clips.paint w canvas image) p
  rw [paint_eq_run w p pointwise (Cmd.after ..), ops_unclipped, view, (untouched w p ((Rule.idle w idle _).left p)).left]
  by_cases clip : canvas.clip p
  · rw [mask_at w mask idle copies full canvas _ clip, region, paint_eq_run w p pointwise, ops_unclipped, cond_eq_ite]
    split <;> simp [clear p clip, *]
  · simp [layer_at, paint_eq_run w p pointwise, ops_unclipped w p content canvas, clip, mt (inside p) clip]

/-- `Save { content }; SaveLayer DstIn { setup; Draw shape }` ⇒ `Save { content }`, when the draw is
opaque, as a gradient with opaque stops is, and touches all that `content` does. -/
theorem GradientMask {l : LayerPaint} {content setup : Cmd} {shape : Shape} {paint : Paint}
    {canvas : w.Canvas} {image : w.Image} (clear : OnTransparent w canvas image) (mask : Mask l)
    (idle : paintsNothing setup = true) (copies : paint.blend.copiesOntoTransparent = true)
    (solid : isOpaque paint = true) (stays : (stages l).all Filter.keepsOpaque = true)
    (covers : ∀ p, touches w p content canvas = true →
      touches w p (.draw shape paint) (setup.after w canvas) = true) :
    (Cmd.seq (.save content) (.saveLayer l (.seq setup (.draw shape paint)))).paint w canvas image =
      (Cmd.save content).paint w canvas image := by
  funext p
  show (Cmd.saveLayer l _).paint w canvas (content.paint w canvas image) p = content.paint w canvas image p
  cases clip : canvas.clip p
  · simp [layer_at, clip]
  rw [mask_at w mask idle copies (fun _ p => applyFilters_opaque w stays (source_opaque w p solid _)) canvas _ clip]
  cases touched : touches w p content canvas
  · simp [(untouched w p touched).left, clear p clip]
  · simp [covers p touched]

/-- `Draw shape; SaveLayer DstIn { Draw shape }` ⇒ `Draw shape`: the paper's case. -/
theorem GradientMask.same_shape {l : LayerPaint} {shape : Shape} {content paint : Paint}
    {canvas : w.Canvas} {image : w.Image} (clear : OnTransparent w canvas image) (mask : Mask l)
    (copies : paint.blend.copiesOntoTransparent = true) (solid : isOpaque paint = true)
    (stays : (stages l).all Filter.keepsOpaque = true) (style : paint.style = content.style) :
    (Cmd.seq (.draw shape content) (.saveLayer l (.draw shape paint))).paint w canvas image =
      (Cmd.draw shape content).paint w canvas image :=
  GradientMask w (content := .draw shape content) (setup := .skip) clear mask rfl copies solid stays
    fun _ touched => by simp only [touches, style]; exact touched

end Muskia
