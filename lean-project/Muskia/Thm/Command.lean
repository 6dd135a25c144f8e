import Muskia.Rule.Conditions
import Muskia.Thm.Build
/-!
# What a command does to one pixel

These are the lemmas of `Rule/`. The checker does not need them.
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R) (p : Pixel) {canvas other : Canvas} {cmd body : Cmd} {l : LayerPaint}
  {shape : Shape} {how : Paint} {dst : Color R}

/-! ## Coverage -/

/-- How much of the pixel the clips leave. -/
def Canvas.cover (canvas : Canvas) : R := coverAll w (canvas.surface.isSharp w) p canvas.clips

/-- How much of it a shape covers there. -/
def Canvas.coverOf (canvas : Canvas) (shape : Shape) : R :=
  shape.cover w canvas.space (canvas.edgeKey shape) (canvas.surface.isSharp w) p

theorem Canvas.cover_clip (isDifference : Bool) : (canvas.clip isDifference shape).cover w p =
    (if isDifference then 1 - canvas.coverOf w p shape else canvas.coverOf w p shape) * canvas.cover w p := rfl

@[simp] theorem Canvas.cover_inLayer : (canvas.inLayer l).cover w p = 1 := rfl

theorem Canvas.isOpaque_inLayer : (canvas.inLayer l).surface.isOpaque w = false :=
  inLayer_eq ▸ (canvas.surface_inLayer w l).left

theorem Canvas.isSharp_inLayer (unfiltered : l.imageFilter = none) :
    (canvas.inLayer l).surface.isSharp w = canvas.surface.isSharp w := by
  simp [inLayer_eq, (canvas.surface_inLayer w l).right, unfiltered]

theorem Canvas.cover_hard (hard : canvas.surface.isSharp w ∨ canvas.clips.all (·.shape.edge.isHard)) :
    IsHard (canvas.cover w p) := by
  rw [cover, ← Area.cover_of]
  refine Area.cover_hard w p (knownSharp := canvas.surface.isSharp w) id ?_
  obtain h | h := hard <;> simp_all [Area.isHard, Area.of, Region.isHard]

theorem Canvas.coverOf_covers {box : Rect} (covers : shape.covers canvas.space.matrix box)
    (touched : box.touches (canvas.surface.isSharp w) p) : canvas.coverOf w p shape = 1 :=
  Region.cover_spares w p (region := ⟨shape, canvas.space, false, canvas.edgeKey shape⟩) (knownSharp := false) nofun
    (by simpa [Shape.covers, Region.spares, Rect.reach] using covers) touched

theorem Canvas.coverOf_sharp (space : canvas.space = other.space) (sharp : canvas.surface.isSharp w)
    (otherSharp : other.surface.isSharp w) : canvas.coverOf w p shape = other.coverOf w p shape := by
  rw [coverOf, coverOf, sharp, otherSharp, space]
  generalize canvas.edgeKey shape = a, other.edgeKey shape = b
  simp [Shape.cover_eq, Shape.reach']

/-! ## One draw, or one layer -/

theorem Cmd.paint_draw {shape : Option Shape} (inRange : (canvas.forDraw shape).inRange) :
    (draw shape how).paint w canvas p dst =
      (how.blend.on canvas.surface).composite w (canvas.surface.isOpaque w) ((canvas.forDraw shape).cover w p) dst
        (applyFilters w (.fade how.alpha :: how.filters)
          (how.shader.color w ((canvas.spaceFor how.shader).seen (canvas.surface.isSharp w)) p)) := by
  rw [paint, if_pos inRange]
  cases shape <;> rfl

theorem Cmd.paint_saveLayer (unfiltered : l.imageFilter = none) (inRange : (canvas.inLayer l).inRange) :
    (saveLayer l body).paint w canvas p dst =
      (l.blend.on canvas.surface).composite w (canvas.surface.isOpaque w) (canvas.cover w p) dst (applyFilters w l.filters
        (if (l.keeps canvas.space.matrix).touches (canvas.surface.isSharp w) p
          then body.paint w (canvas.inLayer l) p transparent else transparent)) := by
  rw [paint, if_pos inRange, LayerPaint.result, unfiltered, Canvas.isSharp_inLayer w unfiltered]
  rfl

theorem Cmd.isPlain_saveLayer : (saveLayer l body).isPlain canvas ↔
    l.imageFilter = none ∧ (canvas.inLayer l).inRange ∧ body.isPlain (canvas.inLayer l) := by
  simp [isPlain, and_assoc]

@[simp] theorem Blend.on_porterDuff {src dst : Factor} {surface : Surface} : (porterDuff src dst).on surface = porterDuff src dst := rfl

theorem Blend.on_of_ne {blend : Blend} (h : blend ≠ .lcd) (surface : Surface) : blend.on surface = blend := by
  cases blend <;> first | rfl | contradiction

theorem Cmd.paint_opaque (solid : how.isOpaque) (inRange : (canvas.clip false shape).inRange) :
    ∃ c : Color R, c.a = 1 ∧ ∀ dst, (draw shape how).paint w canvas p dst =
      (c.scale (canvas.coverOf w p shape * canvas.cover w p)).over dst := by
  obtain ⟨shader, alpha, filters, blend⟩ := how
  simp [Paint.isOpaque] at solid
  obtain ⟨⟨⟨known, rfl⟩, rfl⟩, rfl⟩ := solid
  refine ⟨shader.color w ((canvas.spaceFor shader).seen (canvas.surface.isSharp w)) p, ?_, fun dst => ?_⟩
  · cases shader <;> simp_all [Shader.color, withFullAlpha]
  · simp [paint_draw w p (shape := some shape) inRange, applyFilters, Canvas.forDraw, Canvas.cover_clip]

/-! ## Where nothing is painted -/

theorem Cmd.cover_after (zero : canvas.cover w p = 0) : (cmd.after canvas).cover w p = 0 := by
  induction cmd generalizing canvas with
  | seq _ _ first second => exact second (first zero)
  | clip => rw [after, Canvas.cover_clip, zero, mul_zero]
  | _ => exact zero

theorem Cmd.paint_clipped (plain : cmd.isPlain canvas) (zero : canvas.cover w p = 0) : cmd.paint w canvas p dst = dst := by
  induction cmd generalizing canvas with
  | seq _ _ first second =>
    rw [isPlain, Bool.and_eq_true] at plain
    rw [paint, first plain.left zero, second plain.right (cover_after w p zero)]
  | draw shape => rw [paint_draw w p plain]; cases shape <;> simp [Canvas.forDraw, Canvas.cover_clip, zero]
  | save _ body => exact body plain zero
  | saveLayer =>
    have ⟨unfiltered, inRange, _⟩ := isPlain_saveLayer.mp plain
    rw [paint_saveLayer w p unfiltered inRange, zero, Blend.composite_zero]
  | foreign => contradiction
  | _ => rfl

@[simp] theorem Cmd.surface_of_after : (cmd.after canvas).surface = canvas.surface := after_eq ▸ surface_after ..

theorem Cmd.paint_outside (plain : cmd.isPlain canvas)
    (outside : ∀ box ∈ cmd.boxes canvas, ¬box.touches (canvas.surface.isSharp w) p) : cmd.paint w canvas p dst = dst := by
  induction cmd generalizing canvas with
  | seq _ _ first second =>
    rw [isPlain, Bool.and_eq_true] at plain
    rw [boxes, List.forall_mem_append] at outside
    rw [paint, first plain.left outside.left, second plain.right (by simpa using outside.right)]
  | draw shape =>
    obtain _ | shape := shape
    · simp [boxes] at outside
    have : canvas.coverOf w p shape = 0 := Shape.cover_beyond w p (knownSharp := false) nofun (by simpa [boxes] using outside)
    simp [paint_draw w p plain, Canvas.forDraw, Canvas.cover_clip, this]
  | save _ body => exact body plain outside
  | saveLayer | foreign => simp [boxes] at outside
  | _ => rfl

/-! ## SrcOver -/

theorem Cmd.paint_over (plain : cmd.isPlain canvas) (over : cmd.isSrcOver) (dst : Color R) :
    cmd.paint w canvas p dst = (cmd.paint w canvas p transparent).over dst := by
  induction cmd generalizing canvas dst with
  | seq a _ first second =>
    simp only [isPlain, isSrcOver, Bool.and_eq_true] at plain over
    rw [paint, paint, second plain.right over.right, first plain.left over.left,
      second plain.right over.right (a.paint ..), over_assoc]
  | draw => simp [paint_draw w p plain, Blend.isSrcOver_iff.mp over]
  | save _ body => exact body plain over dst
  | saveLayer =>
    have ⟨unfiltered, inRange, _⟩ := isPlain_saveLayer.mp plain
    simp [paint_saveLayer w p unfiltered inRange, Blend.isSrcOver_iff.mp over]
  | foreign => contradiction
  | _ => exact (transparent_over dst).symm

theorem Cmd.withFilter_keeps (filter : Filter) (cmd : Cmd) (canvas : Canvas) :
    (cmd.withFilter filter).after canvas = cmd.after canvas ∧ (cmd.withFilter filter).isPlain canvas = cmd.isPlain canvas ∧
      (cmd.withFilter filter).isSrcOver = cmd.isSrcOver := by
  induction cmd generalizing canvas with
  | seq a _ first second => simp only [withFilter, after, isPlain, isSrcOver, first canvas, second (a.after canvas), and_self]
  | save _ body => exact ⟨rfl, (body canvas).right⟩
  | _ => exact ⟨rfl, rfl, rfl⟩

theorem Cmd.paint_withFilter {filter : Filter} (plain : cmd.isPlain canvas) (over : cmd.isSrcOver)
    (why : filter.isAffine ∨ cmd.IsDisjoint canvas) :
    (cmd.withFilter filter).paint w canvas p transparent = filter.apply w (cmd.paint w canvas p transparent) := by
  induction cmd generalizing canvas with
  | seq a b first second =>
    simp only [isPlain, isSrcOver, Bool.and_eq_true] at plain over
    simp only [IsDisjoint, boxes, List.pairwise_append] at why
    have ⟨_, stillPlain, stillOver⟩ := b.withFilter_keeps filter (a.after canvas)
    rw [withFilter, paint, paint, (a.withFilter_keeps ..).left, paint_over w p plain.right over.right,
      paint_over w p (stillPlain.trans plain.right) (stillOver.trans over.right),
      first plain.left over.left (why.imp id (·.1)), second plain.right over.right (why.imp id (·.2.1))]
    obtain affine | ⟨_, _, apart⟩ := why
    · exact (Filter.apply_over w affine ..).symm
    by_cases touched : ∃ box ∈ a.boxes canvas, box.touches (canvas.surface.isSharp w) p
    · obtain ⟨box, member, touched⟩ := touched
      suffices b.paint w (a.after canvas) p transparent = transparent by simp [this]
      refine paint_outside w p plain.right fun later isLater both => ?_
      have whole {box : Rect} (h : box.touches (canvas.surface.isSharp w) p) : box.roundOut'.touches true p :=
        Rect.has_reach (knownSharp := false) nofun h
      refine Rect.of_touchesNothing (a := box.roundOut'.meet' later.roundOut') (knownSharp := true) (p := p) id
        (by simpa [Rect.touchesNothing, Rect.reach] using apart box member later isLater) ?_
      rw [Rect.touches_meet, whole touched, whole (by simpa using both)]
      rfl
    · simp [paint_outside w p plain.left fun box member h => touched ⟨box, member, h⟩]
  | draw => simp [withFilter, paint_draw w p plain, Blend.isSrcOver_iff.mp over, applyFilters, Filter.apply_scale]
  | save _ body => exact body plain over why
  | saveLayer l =>
    have ⟨unfiltered, inRange, _⟩ := isPlain_saveLayer.mp plain
    rw [withFilter, paint_saveLayer w p unfiltered inRange,
      paint_saveLayer w p (l := { l with filters := l.filters ++ [filter] }) unfiltered inRange]
    simp only [Blend.isSrcOver_iff.mp over, Blend.on_porterDuff, Blend.composite_srcOver, over_transparent,
      applyFilters_append, applyFilters, Filter.apply_scale, LayerPaint.keeps, Canvas.inLayer, LayerPaint.inRange]
  | foreign => contradiction
  | _ => exact (Filter.apply_transparent ..).symm

/-! ## Where a pixel is a point, only the matrix and the clips' coverage count -/

structure Canvas.Alike (canvas other : Canvas) : Prop where
  space : canvas.space = other.space
  inRange : canvas.inRange = other.inRange
  sharp : canvas.surface.isSharp w
  otherSharp : other.surface.isSharp w

variable {w}

theorem Canvas.Alike.after (alike : canvas.Alike w other) (cmd : Cmd) :
    (cmd.after canvas).Alike w (cmd.after other) ∧
      (canvas.cover w p = other.cover w p → (cmd.after canvas).cover w p = (cmd.after other).cover w p) := by
  induction cmd generalizing canvas other with
  | seq _ _ first second => exact ⟨(second (first alike).left).left, (second (first alike).left).right ∘ (first alike).right⟩
  | transform =>
    refine ⟨⟨?_, ?_, alike.sharp, alike.otherSharp⟩, id⟩ <;> simp only [Cmd.after, transform, alike.space, alike.inRange]
  | clip =>
    refine ⟨⟨alike.space, ?_, alike.sharp, alike.otherSharp⟩, fun same => ?_⟩
    · show (canvas.inRange && _) = (other.inRange && _)
      rw [alike.space, alike.inRange]
    · simp only [Cmd.after, cover_clip, same, coverOf_sharp w p alike.space alike.sharp alike.otherSharp]
  | _ => exact ⟨alike, id⟩

theorem Canvas.Alike.inLayer (alike : canvas.Alike w other) (unfiltered : l.imageFilter = none) :
    (canvas.inLayer l).Alike w (other.inLayer l) :=
  ⟨alike.space, show (canvas.inRange && _) = (other.inRange && _) by rw [alike.space, alike.inRange],
    (isSharp_inLayer w unfiltered).trans alike.sharp, (isSharp_inLayer w unfiltered).trans alike.otherSharp⟩

theorem Blend.composite_ideal {surface : Surface} (sharp : surface.isSharp w) (blend : Blend) (cover : R) (src : Color R) :
    (blend.on surface).composite w (surface.isOpaque w) cover dst src = blend.composite w false cover dst src := by
  cases surface <;> simp only [Surface.isSharp, Bool.false_eq_true] at sharp <;> cases blend <;>
    simp only [on, Surface.isOpaque, sharp, Bool.not_true, Bool.false_and]
  simp only [composite, apply, sharp]
  by_channels

theorem Canvas.seen_spaceFor (shader : Shader) : (canvas.spaceFor shader).seen true = canvas.space.seen true := by
  unfold spaceFor
  split <;> rfl

theorem Canvas.Alike.paint (alike : canvas.Alike w other) (plain : cmd.isPlain canvas) :
    cmd.isPlain other ∧ (canvas.cover w p = other.cover w p → ∀ dst, cmd.paint w canvas p dst = cmd.paint w other p dst) := by
  induction cmd generalizing canvas other with
  | seq a _ first second =>
    simp only [Cmd.isPlain, Bool.and_eq_true] at plain ⊢
    have first := first alike plain.left
    have second := second (alike.after p a).left plain.right
    exact ⟨⟨first.left, second.left⟩, fun same dst => by
      rw [Cmd.paint, Cmd.paint, first.right same, second.right ((alike.after p a).right same)]⟩
  | draw shape =>
    have ⟨drawn, covers⟩ : (canvas.forDraw shape).Alike w (other.forDraw shape) ∧ (canvas.cover w p = other.cover w p →
        (canvas.forDraw shape).cover w p = (other.forDraw shape).cover w p) := by
      obtain _ | shape := shape
      · exact ⟨alike, id⟩
      · exact alike.after p (.clip false shape)
    have inRange := drawn.inRange.symm.trans plain
    refine ⟨inRange, fun same dst => ?_⟩
    rw [Cmd.paint_draw w p plain, Cmd.paint_draw w p inRange, Blend.composite_ideal alike.sharp,
      Blend.composite_ideal alike.otherSharp, covers same, alike.sharp, alike.otherSharp, seen_spaceFor, seen_spaceFor, alike.space]
  | save _ body => exact body alike plain
  | saveLayer _ _ body =>
    have ⟨unfiltered, inRange, plain⟩ := Cmd.isPlain_saveLayer.mp plain
    have body := body (alike.inLayer unfiltered) plain
    have otherInRange := (alike.inLayer unfiltered).inRange.symm.trans inRange
    refine ⟨Cmd.isPlain_saveLayer.mpr ⟨unfiltered, otherInRange, body.left⟩, fun same dst => ?_⟩
    rw [Cmd.paint_saveLayer w p unfiltered inRange, Cmd.paint_saveLayer w p unfiltered otherInRange, body.right rfl,
      Blend.composite_ideal alike.sharp, Blend.composite_ideal alike.otherSharp, same, alike.sharp, alike.otherSharp, alike.space]
  | foreign => contradiction
  | _ => exact ⟨rfl, fun _ _ => rfl⟩

/-- Clipping the commands is clipping their image. -/
theorem Canvas.Alike.paint_scale (alike : canvas.Alike w other) (plain : cmd.isPlain canvas) (unclipped : canvas.cover w p = 1) :
    cmd.paint w other p transparent = (cmd.paint w canvas p transparent).scale (other.cover w p) := by
  have ⟨stillPlain, same⟩ := alike.paint p plain
  obtain h | h := other.cover_hard w p (.inl alike.otherSharp)
  · rw [Cmd.paint_clipped w p stillPlain h, h, scale_zero]
  · rw [same (unclipped.trans h.symm), h, scale_one]

/-! ## Margins -/

variable (w) in
theorem Cmd.paint_margins (simple : cmd.hasSimpleEdges canvas) (margins : List Margin) :
    cmd.after { canvas with margins } = { cmd.after canvas with margins } ∧
      ∀ p dst, cmd.paint w { canvas with margins } p dst = cmd.paint w canvas p dst := by
  have clip {canvas : Canvas} {shape : Shape} (margins : List Margin) (isDifference : Bool)
      (h : shape.isScanned canvas.space.matrix = false) :
      Canvas.clip { canvas with margins } isDifference shape = { canvas.clip isDifference shape with margins } := by
    have key : Canvas.edgeKey { canvas with margins } shape = canvas.edgeKey shape :=
      (if_neg (ne_true_of_eq_false h)).trans (if_neg (ne_true_of_eq_false h)).symm
    unfold Canvas.clip
    rw [key]
  induction cmd generalizing canvas margins with
  | seq _ _ first second =>
    rw [hasSimpleEdges, Bool.and_eq_true] at simple
    have first := first simple.left margins
    have second := second simple.right margins
    exact ⟨by rw [after, first.left, second.left]; rfl, fun _ _ => by rw [paint, first.left, first.right, second.right]; rfl⟩
  | clip => exact ⟨clip _ _ (Bool.not_eq_true' _ ▸ simple), fun _ _ => rfl⟩
  | draw shape how =>
    simp only [hasSimpleEdges, Bool.and_eq_true, Bool.not_eq_true'] at simple
    obtain ⟨⟨inRange, unscanned⟩, seamless⟩ := simple
    have drawn : Canvas.forDraw { canvas with margins } shape = { canvas.forDraw shape with margins } := by
      cases shape
      · rfl
      · exact clip _ _ unscanned
    have space : Canvas.spaceFor { canvas with margins } how.shader = canvas.spaceFor how.shader := by
      obtain ⟨_ | ⟨_, _ | _⟩ | ⟨_, _ | _⟩ | ⟨_, _ | _⟩, _⟩ := how <;> first | rfl | contradiction
    refine ⟨rfl, fun p _ => ?_⟩
    rw [paint_draw w p inRange, paint_draw w p (by rw [drawn]; exact inRange), drawn, space]
    rfl
  | save _ body => exact ⟨rfl, (body simple margins).right⟩
  | saveLayer l inner body =>
    rw [hasSimpleEdges, Bool.and_eq_true] at simple
    have same : ∀ p dst, inner.paint w (Canvas.inLayer { canvas with margins } l) p dst = _ :=
      (body simple.right (Canvas.inLayer { canvas with margins } l).margins).right
    refine ⟨rfl, fun _ _ => (if_pos simple.left).trans (.trans ?_ (if_pos simple.left).symm)⟩
    simp only [same]
    rfl
  | _ => exact ⟨rfl, fun _ _ => rfl⟩

end Muskia
