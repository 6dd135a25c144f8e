import Muskia.Spec.Command
/-!
# Premultiplied colours
-/

namespace Muskia

structure Color (R : Type) where
  (a r g b : R)

variable {R : Type} [Scalar R]

namespace Color

def transparent : Color R := ⟨0, 0, 0, 0⟩
def scale (k : R) (c : Color R) : Color R := ⟨k * c.a, k * c.r, k * c.g, k * c.b⟩
def plus (c d : Color R) : Color R := ⟨c.a + d.a, c.r + d.r, c.g + d.g, c.b + d.b⟩
def dot (c d : Color R) : R := c.a * d.a + c.r * d.r + c.g * d.g + c.b * d.b
def withFullAlpha (c : Color R) : Color R := ⟨1, c.r, c.g, c.b⟩

end Color

def Factor.weight : Factor → R → R
  | .zero, _ => 0
  | .one, _ => 1
  | .alpha, other => other
  | .inverse, other => 1 - other

/-- `dstAlpha` is the alpha that the surface reports for `dst`. -/
def porterDuff (ofSrc ofDst : Factor) (dstAlpha : R) (dst src : Color R) : Color R :=
  (src.scale (ofSrc.weight dstAlpha)).plus (dst.scale (ofDst.weight src.a))

end Muskia
