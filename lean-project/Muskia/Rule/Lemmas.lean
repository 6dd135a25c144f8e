prelude
import Muskia.Rule.Conditions
/-!
# What commands do to one point
-/

namespace Muskia.Rule

open Color

variable {R : Type} [Scalar R] (w : World R)

/-! ## Booleans and conditions -/

theorem both {a b : Bool} (left : a = true) (right : b = true) : (a && b) = true := by
  rw [left, right]; rfl

theorem neither : {a b : Bool} → (a || b) = false → a = false ∧ b = false
  | false, _, h => ⟨rfl, h⟩

theorem eq_srcOver : {blend : Blend} → isSrcOver blend = true → blend = .srcOver
  | .porterDuff .one .inverse, _ => rfl

theorem every_weaken {d d' : Paint → Bool} {l l' : LayerPaint → Bool} {c : Cmd}
    (h : every d l c = true) (draws : ∀ paint, d paint = true → d' paint = true)
    (layers : ∀ layer, l layer = true → l' layer = true) : every d' l' c = true := by
  induction c with
  | skip | transform | clip => rfl
  | seq _ _ first second => exact both (first (and_parts h).left) (second (and_parts h).right)
  | draw => exact draws _ h
  | save _ body => exact body h
  | saveLayer => exact layers _ h
  | foreign => exact h

theorem pointwise_of_every {d : Paint → Bool} {l : LayerPaint → Bool} {c : Cmd}
    (h : every d l c = true) : isPointwise c = true :=
  every_weaken h (fun _ _ => rfl) fun _ _ => rfl

/-! ## Filters -/

theorem filters_append (first second : List Filter) (c : Color R) :
    applyFilters w (first ++ second) c = applyFilters w second (applyFilters w first c) := by
  induction first generalizing c with
  | nil => rfl
  | cons _ _ rest => exact rest _

theorem filters_opaque {filters : List Filter} (h : allKeepOpaque filters = true) {c : Color R}
    (full : c.a = Scalar.one) : (applyFilters w filters c).a = Scalar.one := by
  induction filters generalizing c with
  | nil => exact full
  | cons _ _ rest => exact rest (and_parts h).right (Filter.apply_opaque w (and_parts h).left full)

theorem source_opaque {paint : Paint} (h : isOpaque paint = true) (space : w.Space) (p : w.Point) :
    (source w paint space p).a = Scalar.one :=
  filters_opaque w (and_parts h).right (Shader.color_opaque w (and_parts h).left space p)

theorem Unfiltered.pixels {l : LayerPaint} (h : Unfiltered l) : filtersPixels l = true := by
  simp only [filtersPixels, h.imageFilter]

theorem Unfiltered.stages {l : LayerPaint} (h : Unfiltered l) (c : Color R) :
    applyFilters w (stages l) c = c := by
  simp only [Rule.stages, h.imageFilter, h.alpha, h.filters, applyFilters, fade_one]

/-! ## Draws and layers -/

theorem draw_at (shape : Shape) (paint : Paint) (canvas : w.Canvas) (image : w.Image) (p : w.Point) :
    (Cmd.draw shape paint).paint w canvas image p =
      bif touches w p (.draw shape paint) canvas
      then paint.blend.apply w (image p) (source w paint canvas.view.current p) else image p :=
  rfl

/-- What a body leaves in a layer that has no bounds. -/
noncomputable abbrev alone (body : Cmd) (canvas : w.Canvas) : w.Image :=
  body.paint w ⟨canvas.view, w.everywhere⟩ w.blank

theorem layer_at {l : LayerPaint} (h : filtersPixels l = true) (body : Cmd) (canvas : w.Canvas)
    (image : w.Image) (p : w.Point) :
    (Cmd.saveLayer l body).paint w canvas image p =
      bif canvas.clip p then l.blend.apply w (image p) (applyFilters w (stages l)
        (bif l.keeps w canvas.view.current p then alone w body canvas p else transparent))
      else image p := by
  unfold filtersPixels at h
  simp only [Cmd.paint, LayerPaint.restore, stages]
  cases effect : l.imageFilter with
  | none => rfl
  | color => simp only [filters_append]; rfl
  | other => rw [effect] at h; exact Bool.noConfusion h

theorem keeps_unbounded {l : LayerPaint} (h : l.bounds = none) (space : w.Space) (p : w.Point) :
    l.keeps w space p = true := by
  simp only [LayerPaint.keeps, h]

/-! ## Sequences -/

theorem paint_idle {c : Cmd} (h : paintsNothing c = true) (canvas : w.Canvas) (image : w.Image) :
    c.paint w canvas image = image := by
  induction c generalizing canvas image with
  | skip | transform | clip => rfl
  | seq _ _ first second =>
    exact (second (and_parts h).right _ _).trans (first (and_parts h).left _ _)
  | save _ body => exact body h _ _
  | draw | saveLayer | foreign => exact Bool.noConfusion h

theorem touches_idle {c : Cmd} (h : paintsNothing c = true) (canvas : w.Canvas) (p : w.Point) :
    touches w p c canvas = false := by
  induction c generalizing canvas with
  | skip | transform | clip => rfl
  | seq _ _ first second =>
    simp only [touches, first (and_parts h).left, second (and_parts h).right]
    rfl
  | save _ body => exact body h _
  | draw | saveLayer | foreign => exact Bool.noConfusion h

theorem noOverlap_idle {c : Cmd} (h : paintsNothing c = true) (canvas : w.Canvas) :
    NoOverlap w c canvas := by
  induction c generalizing canvas with
  | seq _ _ first second =>
    have ⟨left, right⟩ := and_parts h
    exact ⟨first left _, second right _, fun p => .inl (touches_idle w left _ p)⟩
  | save _ body => exact body h _
  | _ => exact trivial

theorem paint_untouched {c : Cmd} {canvas : w.Canvas} {p : w.Point}
    (h : touches w p c canvas = false) (image : w.Image) : c.paint w canvas image p = image p := by
  induction c generalizing canvas image with
  | skip | transform | clip => rfl
  | seq _ _ first second => exact (second (neither h).right _).trans (first (neither h).left _)
  | save _ body => exact body h _
  | draw => rw [draw_at, h]; rfl
  | foreign => exact Bool.noConfusion h
  | saveLayer l inner body =>
    unfold touches at h
    cases clip : canvas.clip p with
    | false => simp only [Cmd.paint, LayerPaint.restore, composite, clip, cond]
    | true =>
      rw [clip] at h
      have ⟨loud, outside⟩ := neither h
      have quiet : isQuiet l = true := Bool.of_not_eq_false fun no => by
        rw [no] at loud
        exact Bool.noConfusion loud
      have ⟨pixels, rest⟩ := and_parts quiet
      have empty : (bif l.keeps w canvas.view.current p then alone w inner canvas p
          else transparent) = transparent := by
        cases kept : l.keeps w canvas.view.current p with
        | false => rfl
        | true => rw [kept] at outside; exact body outside _
      rw [layer_at w pixels, clip, empty, applyFilters_transparent w (and_parts rest).left]
      exact Blend.apply_transparent w (and_parts rest).right _

/-- Two canvases that agree at `p` still do after a command. -/
theorem after_congr (c : Cmd) {m n : w.Canvas} {p : w.Point} (view : m.view = n.view)
    (clip : m.clip p = n.clip p) :
    (c.after w m).view = (c.after w n).view ∧ (c.after w m).clip p = (c.after w n).clip p := by
  induction c generalizing m n with
  | seq _ _ first second => exact second (first view clip).left (first view clip).right
  | transform | clip => simp only [Cmd.after, view, clip, and_self]
  | _ => exact ⟨view, clip⟩

/-- A pointwise command sees the clip and the image only at the point it writes. -/
theorem paint_congr {c : Cmd} (h : isPointwise c = true) {m n : w.Canvas} {a b : w.Image}
    {p : w.Point} (view : m.view = n.view) (clip : m.clip p = n.clip p) (below : a p = b p) :
    c.paint w m a p = c.paint w n b p := by
  induction c generalizing m n a b with
  | skip | transform | clip => exact below
  | seq c _ first second =>
    have next := after_congr w c view clip
    exact second (and_parts h).right next.left next.right (first (and_parts h).left view clip below)
  | save _ body => exact body h view clip below
  | draw | saveLayer => simp only [Cmd.paint, LayerPaint.restore, composite, view, clip, below]
  | foreign => exact Bool.noConfusion h

theorem after_clipped (c : Cmd) {m : w.Canvas} {p : w.Point} (clip : m.clip p = false) :
    (c.after w m).clip p = false := by
  induction c generalizing m with
  | seq _ _ first second => exact second (first clip)
  | clip => simp only [Cmd.after, clip]; rfl
  | _ => exact clip

theorem paint_clipped {c : Cmd} (h : isPointwise c = true) {m : w.Canvas} {p : w.Point}
    (clip : m.clip p = false) (image : w.Image) : c.paint w m image p = image p := by
  induction c generalizing m image with
  | skip | transform | clip => rfl
  | seq c _ first second =>
    exact (second (and_parts h).right (after_clipped w c clip) _).trans
      (first (and_parts h).left clip _)
  | save _ body => exact body h clip _
  | draw | saveLayer => apply paint_untouched; simp only [touches, clip]; rfl
  | foreign => exact Bool.noConfusion h

/-- A clip only chooses between the unclipped result and the old image. -/
theorem paint_at {c : Cmd} (h : isPointwise c = true) (canvas : w.Canvas) (image : w.Image)
    (p : w.Point) : c.paint w canvas image p =
      bif canvas.clip p then c.paint w ⟨canvas.view, w.everywhere⟩ image p else image p := by
  cases clip : canvas.clip p with
  | false => exact paint_clipped w h clip _
  | true => exact paint_congr w h rfl clip rfl

/-- SrcOver commands act as one SrcOver blend of what they paint on nothing. -/
theorem paint_srcOver {c : Cmd} (h : onlySrcOver c = true) (canvas : w.Canvas) (image : w.Image)
    (p : w.Point) :
    c.paint w canvas image p = Blend.srcOver.apply w (image p) (c.paint w canvas w.blank p) := by
  have one (inside : Bool) (d s : Color R) : (bif inside then Blend.srcOver.apply w d s else d) =
      Blend.srcOver.apply w d
        (bif inside then Blend.srcOver.apply w transparent s else transparent) := by
    cases inside <;> simp only [cond, srcOver_transparent, transparent_srcOver]
  induction c generalizing canvas image with
  | skip | transform | clip => exact (srcOver_transparent w _).symm
  | seq a _ first second =>
    have ⟨left, right⟩ := and_parts h
    simp only [Cmd.paint]
    rw [second right, first left, srcOver_assoc, ← second right]
  | save _ body => exact body h _ _
  | draw | saveLayer =>
    simp only [Cmd.paint, LayerPaint.restore, composite, eq_srcOver h]
    exact one _ _ _
  | foreign => exact Bool.noConfusion h

end Muskia.Rule
