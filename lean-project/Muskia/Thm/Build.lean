import Muskia.Thm.Layer
/-!
# A layer term paints what its commands paint
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

@[simp] theorem Cmd.surface_after (cmd : Cmd) (canvas : Canvas) : (cmd.after' canvas).surface = canvas.surface := by
  induction cmd generalizing canvas with
  | seq _ _ first second => exact (second _).trans (first _)
  | _ => rfl

theorem Canvas.surface_inLayer (canvas : Canvas) (l : LayerPaint) :
    (canvas.inLayer' l).surface.isOpaque w = false ∧
      (canvas.inLayer' l).surface.isSharp w = (canvas.surface.isSharp w && l.imageFilter.isNone) := by
  cases filter : l.imageFilter <;> cases surface : canvas.surface <;>
    simp [inLayer', Surface.isOpaque, Surface.isSharp, filter, surface]

theorem Cmd.paint_build (cmd : Cmd) {canvas : Canvas} (h : cmd.inRange canvas) (below : Layer) (p : Pixel) (dst : Color R) :
    (cmd.build canvas below).paint w (canvas.surface.isSharp w) p (canvas.surface.isOpaque w) dst =
      cmd.paint w canvas p (below.paint w (canvas.surface.isSharp w) p (canvas.surface.isOpaque w) dst) := by
  induction cmd generalizing canvas below p dst with
  | skip | transform | clip => rfl
  | save _ ih => exact ih h ..
  | seq first second ihFirst ihSecond =>
    have ⟨left, right⟩ := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    have := ihSecond right (first.build canvas below) p dst
    rw [paint, after_eq]
    rwa [surface_after, ihFirst left] at this
  | foreign =>
    refine (Layer.paint_item ..).trans ?_
    simp [paint, Item.color, applyFilters, Source.color, Shader.color, Space.seen, Space.start]
  | draw shape how =>
    refine (Layer.paint_item ..).trans ?_
    rw [paint, Canvas.forDraw_eq, show (canvas.forDraw' shape).inRange = true from h, Area.cover_of, ← Blend.on_eq]
    cases shape <;> rfl
  | saveLayer l body ih =>
    have ⟨inRange, inner⟩ := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    have ⟨hasAlpha, isSharp⟩ := canvas.surface_inLayer w l
    have content (q : Pixel) := ih inner .empty q transparent
    simp only [hasAlpha, Layer.paint_empty] at content
    refine (Layer.paint_item ..).trans ?_
    simp only [paint, ← Blend.on_eq, Canvas.inLayer_eq, inRange, ↓reduceIte, LayerPaint.keeps_eq, Area.cover_of, Canvas.composite, Item.color, ← content, LayerPaint.result, isSharp]
    congr 2
    have cut (sharp : Bool) (top : Layer) :
        Layer.image w (Option.rec top (fun _ => .item .empty (.plainGroup (l.keeps' canvas.space.matrix)) top) l.bounds) sharp =
          fun q => if (l.keeps' canvas.space.matrix).touches sharp q then top.image w sharp q else transparent := by
      funext q
      cases bounds : l.bounds
      · simp [LayerPaint.keeps', bounds]
      · rw [Layer.image, Layer.paint_srcOver w _ _ rfl, Item.image_plainGroup]; simp
    cases l.imageFilter <;> simp only [Source.color, Option.isNone, Bool.and_true, Bool.and_false]
    · exact congrFun (cut ..) p
    · exact congrArg (w.imageFilter _ _ · p) (cut ..)

end Muskia
