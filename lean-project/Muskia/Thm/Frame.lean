import Muskia.Check.Frame
import Muskia.Thm.Scalar
/-!
# The arithmetic on frames is right
-/

namespace Muskia

open Scalar Lean.Grind.Semiring

variable {R : Type} [Scalar R]

theorem Num.value_mulAdd {x y z : Num} (h : mulAddIsExact x y z) :
    ((mulAdd x y z).value : R) = x.value * y.value + z.value := by
  have general (x y z r b s : Nat) (u : R) (inverse : u * s = 1)
      (h : r * s + (x + y) * b = x * y + (b * b + z * s)) :
      u * (r - b) = u * (x - b) * (u * (y - b)) + u * (z - b) := by
    have cast := congrArg (Nat.cast (R := R)) h
    simp only [natCast_add, natCast_mul] at cast
    clear h
    generalize (x : R) = x, (y : R) = y, (z : R) = z, (r : R) = r, (b : R) = b, (s : R) = s at *
    grind
  exact general x y z (mulAdd x y z) bias scale step step_scale (Nat.eq_of_beq_eq_true h)

theorem Matrix.value_product {m n : Matrix} (h : productIsExact m n) :
    ((product m n).value : Affine R) = m.value.mul n.value := by
  simp only [productIsExact, Num.dotIsExact, both_eq, Bool.and_eq_true] at h
  simp only [product, value, Affine.mul, Num.dot, Num.value_mulAdd, h, Num.value_zero]

theorem Matrix.upright {m : Matrix} (h : m.isUpright) : (m.value : Affine R).Upright := by
  simp only [isUpright, both_eq, Bool.and_eq_true, Num.beq_iff, ← Num.le_value (R := R)] at h
  constructor <;> simp_all [value]

variable (w : World R) (view : w.View)

@[simp] theorem Matrix.concat_identity (s : w.Space) : w.concat s identity.value = s := by
  simpa [identity, value, Affine.identity] using w.concat_identity s

theorem Matrix.concat_product {m n : Matrix} (h : productIsExact m n) (s : w.Space) :
    w.concat s (product m n).value = w.concat (w.concat s m.value) n.value := by
  rw [value_product h, w.concat_concat]

theorem Matrix.has_map {m : Matrix} {box mapped : Rect} (s : w.Space) (p : w.Point)
    (h : m.map box = some mapped) :
    box.has (w.locate (w.concat s m.value) p) = mapped.has (w.locate s p) := by
  simp only [map, isIdentity, pick_eq, same_iff, both_eq, Bool.and_eq_true] at h
  split at h
  · simp_all
  obtain ⟨⟨isUpright, exact⟩, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp h
  have up := upright (R := R) isUpright
  have sx : le (m.sx.value : R) 0 = false := up.sx
  have sy : le (m.sy.value : R) 0 = false := up.sy
  rw [← w.locate_concat s p up]
  cases w.locate (w.concat s m.value) p <;>
    simp only [Rect.has, Affine.mapPoint, value, Num.value_mulAdd, exact, le_add, le_mul, sx, sy]

noncomputable def Base.space (view : w.View) : Base → w.Space
  | .current => view.current
  | .origin => view.origin
  | .turned parent m => w.concat (parent.space view) m.value
  | .warped parent m symbol => w.warp (w.concat (parent.space view) m.value) symbol

noncomputable def Frame.space (frame : Frame) : w.Space :=
  w.concat (frame.base.space w view) frame.matrix.value

@[simp] theorem Base.same_iff {a b : Base} : a.same b ↔ a = b := by
  induction a generalizing b <;> cases b <;> simp_all [same] <;> grind

def World.Upright : Prop := w.upright view.current ∧ w.upright view.origin

namespace Frame

theorem upright {frame : Frame} (start : w.Upright view) (h : frame.isUpright) :
    w.upright (frame.space w view) := by
  have ⟨base, _⟩ := frame
  simp only [isUpright, both_eq, Bool.and_eq_true] at h
  refine w.upright_concat ?_ (Matrix.upright h.left)
  replace h := h.right
  induction base <;>
    simp_all [Base.isUpright, Base.space, World.Upright, w.upright_concat, Matrix.upright]

@[simp] theorem space_current : current.space w view = view.current := Matrix.concat_identity w _
@[simp] theorem space_origin : origin.space w view = view.origin := Matrix.concat_identity w _

theorem space_collapse (frame : Frame) : frame.collapse.space w view = frame.space w view := by
  simp only [collapse, Matrix.times, Matrix.isIdentity, pick_eq]
  repeat' split
  all_goals simp_all [space, Base.space, Matrix.concat_product]

theorem space_same {f g : Frame} (h : f.same g) : f.space w view = g.space w view := by
  have (f g : Frame) (h : identical f g) : f.space w view = g.space w view := by
    simp_all [identical, space]
  grind [same, space_collapse]

theorem space_concat (frame : Frame) (m : Matrix) :
    (frame.concat m).space w view = w.concat (frame.space w view) m.value := by
  have collapsed := space_collapse w view frame
  simp only [concat, Matrix.times, Matrix.isIdentity, pick_eq]
  repeat' split
  all_goals simp_all [space, Base.space, Matrix.concat_product]

theorem space_transform (frame : Frame) (change : Transform) :
    (frame.transform change).space w view = change.apply w ⟨frame.space w view, view.origin⟩ := by
  cases change <;> simp only [transform, space_concat, Transform.apply, space_origin]
  simp [space, Base.space]

end Frame

end Muskia
