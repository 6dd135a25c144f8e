import Muskia.Check.Dissolve
import Muskia.Thm.Build
import Muskia.Thm.Layer
/-!
# A layer that dissolves paints as its Save does
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {p : Pixel} {k : R} {inner outer canvas : Canvas} {shape : Shape}

theorem Blend.srcOver_on (surface : Surface) : srcOver.on surface = .srcOver := by cases surface <;> rfl

theorem Canvas.sharp_inLayer (canvas : Canvas) {l : LayerPaint} (noFilter : l.imageFilter = none) :
    (canvas.inLayer' l).surface.isSharp w = canvas.surface.isSharp w := by
  cases h : canvas.surface <;> simp [inLayer', noFilter, h, Surface.isSharp]

/-- `outer` is `inner` without its layer, under more clips, which cover the pixel by `k`. -/
structure Hosts (w : World R) (p : Pixel) (k : R) (inner outer : Canvas) : Prop where
  space : outer.space = inner.space
  inRange : outer.inRange = inner.inRange
  surface : outer.surface = .filtered ↔ inner.surface = .filtered
  cover : coverAll w (inner.surface.isSharp w) p outer.clips = coverAll w (inner.surface.isSharp w) p inner.clips * k

namespace Hosts

variable (hosts : Hosts w p k inner outer)
include hosts

theorem sharp : outer.surface.isSharp w = inner.surface.isSharp w := by
  have := hosts.surface
  cases a : outer.surface <;> cases b : inner.surface <;> simp_all [Surface.isSharp]

theorem clip (same : inner.sameKey outer shape) (isDifference : Bool) :
    Hosts w p k (inner.clip' isDifference shape) (outer.clip' isDifference shape) := by
  refine ⟨hosts.space, by simp [Canvas.clip', hosts.space, hosts.inRange], hosts.surface, ?_⟩
  simp only [Canvas.clip', coverAll, hosts.cover, hosts.space, EdgeKey.same_iff.mp same]
  grind

theorem after {cmd : Cmd} (h : cmd.ignoresHost inner outer) : Hosts w p k (cmd.after' inner) (cmd.after' outer) := by
  induction cmd generalizing inner outer with
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact second (first hosts h.left) h.right
  | transform => constructor <;> simp [Cmd.after', Canvas.transform', hosts.space, hosts.inRange, hosts.surface, hosts.cover]
  | clip => exact hosts.clip h _
  | _ => exact hosts

theorem inLayer {l : LayerPaint} (same : (inner.inLayer' l).inherited.same (outer.inLayer' l).inherited) :
    outer.inLayer' l = inner.inLayer' l := by
  have := hosts.surface
  simp only [EdgeKey.same_iff, Canvas.inherited, Canvas.inLayer', EdgeKey.mk.injEq, Option.some.injEq, hosts.space] at same
  simp only [Canvas.inLayer', Canvas.mk.injEq, hosts.space, hosts.inRange, true_and, and_true]
  refine ⟨?_, by grind⟩
  cases l.imageFilter <;> cases a : outer.surface <;> cases b : inner.surface <;> simp_all

theorem composite (hard : IsHard k) (filters : List Filter) (below dst src : Color R) :
    outer.composite w filters .srcOver p ((below.scale k).over dst) src =
      ((inner.composite w filters .srcOver p below src).scale k).over dst := by
  simp only [Canvas.composite, Blend.srcOver_on, Blend.composite_srcOver, hosts.sharp, hosts.cover]
  obtain rfl | rfl := hard <;> simp [over_assoc]

theorem paint (hard : IsHard k) {cmd : Cmd} (h : cmd.ignoresHost inner outer) (below dst : Color R) :
    cmd.paint w outer p ((below.scale k).over dst) = ((cmd.paint w inner p below).scale k).over dst := by
  induction cmd generalizing inner outer below with
  | skip | transform | clip => rfl
  | foreign => contradiction
  | save _ body => exact body hosts h below
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    simp only [Cmd.paint, Cmd.after_eq, first hosts h.left, second (hosts.after h.left) h.right]
  | draw shape how =>
    simp only [Cmd.ignoresHost, both_eq, Bool.and_eq_true, Blend.isSrcOver_iff, Space.same_iff] at h
    obtain ⟨blend, inRange, key, _, space⟩ := h
    have drawn : Hosts w p k (inner.forDraw' shape) (outer.forDraw' shape) := by
      cases shape
      · exact hosts
      · exact hosts.clip key false
    simp only [Cmd.paint, Canvas.forDraw_eq, drawn.inRange, inRange, blend, hosts.sharp, space.resolve_left nofun, ↓reduceIte]
    exact drawn.composite hard ..
  | saveLayer l =>
    simp only [Cmd.ignoresHost, both_eq, Bool.and_eq_true, Blend.isSrcOver_iff] at h
    simp only [Cmd.paint, Canvas.inLayer_eq, hosts.inLayer h.2.2, h.2.1, h.1, ↓reduceIte]
    exact hosts.composite hard ..

end Hosts

theorem coverAll_zero {sharp : Bool} {box : Rect} {clips : List Region} (h : exist (·.hull'.within' box) clips)
    (outside : ¬box.touches sharp p) : coverAll w sharp p clips = 0 := by
  induction clips with
  | nil => contradiction
  | cons clip _ ih =>
    obtain inside | others := Bool.or_eq_true_iff.mp (either_eq.symm.trans h)
    · simp [coverAll, Region.cover_outside w p (mt (Rect.touches_within inside) outside)]
    · simp [coverAll, ih others]

theorem Cmd.paint_staysIn {cmd : Cmd} {box : Rect} (h : cmd.staysIn box canvas)
    (outside : ¬box.touches (canvas.surface.isSharp w) p) (dst : Color R) : cmd.paint w canvas p dst = dst := by
  induction cmd generalizing canvas dst with
  | skip | transform | clip => rfl
  | foreign => contradiction
  | save _ body => exact body h outside dst
  | seq a _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    rw [Cmd.paint, Cmd.after_eq, first h.left outside, second h.right (a.surface_after canvas ▸ outside)]
  | draw shape =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    have surface : (canvas.forDraw' shape).surface = canvas.surface := by cases shape <;> rfl
    simp [Cmd.paint, Canvas.forDraw_eq, h.right, Canvas.composite, surface, coverAll_zero h.left outside]
  | saveLayer l =>
    simp only [Cmd.staysIn, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, Blend.isSrcOver_iff,
      Option.isNone_iff_eq_none] at h
    obtain ⟨inRange, ⟨noFilter, blend, bounds⟩ | ⟨clips, _⟩⟩ := h
    · have cut := mt (Rect.touches_within bounds) outside
      simp [Cmd.paint, Canvas.inLayer_eq, inRange, Canvas.composite, blend, Blend.srcOver_on, LayerPaint.result, noFilter,
        canvas.sharp_inLayer noFilter, show (canvas.inLayer' l).space = canvas.space from rfl, cut]
    · simp [Cmd.paint, Canvas.inLayer_eq, inRange, Canvas.composite, coverAll_zero clips outside]

theorem coverAll_hard {sharp knownSharp : Bool} {clips : List Region} (valid : knownSharp → sharp)
    (h : ∀ clip ∈ clips, clip.isHard knownSharp ∨ clip.isBox knownSharp) : IsHard (coverAll w sharp p clips) := by
  induction clips with
  | nil => exact .inr rfl
  | cons clip _ ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.mp h
    have : IsHard (clip.cover w sharp p) := first.elim (Region.cover_hard w p valid) fun box => by
      rw [Region.cover, Region.cover_box w p valid box, IsHard]; grind
    have := ih others
    simp only [IsHard, coverAll] at *
    grind

theorem Canvas.of_dissolves {knownSharp : Bool} {l : LayerPaint} {bounds : Option Shape} {body : Cmd}
    (h : canvas.dissolves knownSharp l bounds body) (valid : knownSharp → canvas.surface.isSharp w) (dst : Color R) :
    (Cmd.saveLayer l body).paint w canvas p dst = body.paint w (canvas.forDraw' bounds) p dst := by
  simp only [dissolves, both_eq, either_eq, every_eq, isNil_eq, Bool.and_eq_true, Bool.or_eq_true, List.all_eq_true,
    Blend.isSrcOver_iff, Option.isNone_iff_eq_none, List.isEmpty_iff] at h
  obtain ⟨noFilter, noFilters, blend, innerInRange, outerInRange, clips, bounded, content⟩ := h
  have hard := coverAll_hard (w := w) (p := p) valid clips
  have surface : canvas.surface = .filtered ↔ (canvas.inLayer' l).surface = .filtered := by
    cases h : canvas.surface <;> simp [inLayer', noFilter, h]
  have sharp := canvas.sharp_inLayer (w := w) noFilter
  have saved {k : R} (hard : IsHard k) (cover : coverAll w (canvas.surface.isSharp w) p (canvas.forDraw' bounds).clips = k) :
      body.paint w (canvas.forDraw' bounds) p dst = ((body.paint w (canvas.inLayer' l) p transparent).scale k).over dst := by
    have hosts : Hosts w p k (canvas.inLayer' l) (canvas.forDraw' bounds) :=
      ⟨by cases bounds <;> rfl, by rw [innerInRange, outerInRange], by cases bounds <;> exact surface,
        by rw [sharp, cover]; exact (one_mul k).symm⟩
    simpa using hosts.paint hard content transparent dst
  simp only [Cmd.paint, inLayer_eq, innerInRange, ↓reduceIte, composite, blend, Blend.srcOver_on, Blend.composite_srcOver, noFilters,
    applyFilters, LayerPaint.result, noFilter, LayerPaint.keeps_eq, sharp, show (canvas.inLayer' l).space = canvas.space from rfl]
  cases bounds with
  | none =>
    rw [saved hard rfl]
    split
    · rfl
    rename_i outside
    obtain unbounded | inside := Bool.or_eq_true_iff.mp bounded
    · simp [LayerPaint.keeps', Option.isNone_iff_eq_none.mp unbounded] at outside
    · rw [Cmd.paint_staysIn inside (sharp ▸ outside)]
  | some shape =>
    obtain ⟨box, same⟩ := Bool.and_eq_true_iff.mp bounded
    have cover := Region.cover_box w p valid box
    rw [Rect.same_iff.mp same] at cover
    split <;> rename_i touched
    · rw [saved hard (by simp_all [forDraw', clip', coverAll, Region.cover])]
    · rw [saved (.inl rfl) (by simp_all [forDraw', clip', coverAll, Region.cover])]
      simp

end Muskia
