import Muskia.Model.Geometry
/-!
# Skia's blend modes and colour matrices, on exact colours
-/

namespace Muskia.Model

/-- Blend modes beyond Porter and Duff's. -/
inductive Mode where
  | plus | modulate | screen | overlay | darken | lighten | hardLight | difference | exclusion
  | multiply

/-- What Skia makes of the premultiplied channels `s` and `d`, whose alphas are `sa` and `da`. -/
def Mode.channel (s sa d da : Rat) : Mode → Rat :=
  let apart := s * (1 - da) + d * (1 - sa)
  let twice (x : Rat) := x + x
  let hard (x xa : Rat) :=
    apart + if twice x ≤ xa then twice (s * d) else sa * da - twice ((da - d) * (sa - s))
  fun
  | .plus => min (s + d) 1
  | .modulate => s * d
  | .screen => s + d - s * d
  | .overlay => hard d da
  | .darken => s + d - max (s * da) (d * sa)
  | .lighten => s + d - min (s * da) (d * sa)
  | .hardLight => hard s sa
  | .difference => s + d - twice (min (s * da) (d * sa))
  | .exclusion => s + d - twice (s * d)
  | .multiply => apart + s * d

def Mode.apply (mode : Mode) (dst src : Color Rat) : Color Rat :=
  let channel (part : Color Rat → Rat) := mode.channel (part src) src.a (part dst) dst.a
  let alpha := match mode with
    | .plus | .modulate => channel Color.a
    | _ => src.a + dst.a - src.a * dst.a
  ⟨alpha, channel Color.r, channel Color.g, channel Color.b⟩

/-- `World.blend` for a mode. Modulate is a `Blend.other`. The rest are a `Blend.mix`, which asks only
for the colour where both sides are present. -/
def Mode.meaning (dst src : Color Rat) : Mode → Color Rat
  | .modulate => Mode.modulate.apply dst src
  | mode => Color.scale (src.a * dst.a)⁻¹
    ((mode.apply dst src).plus ((porterDuff .inverse .inverse dst.a dst src).scale (-1)))

/-- One that keeps alpha. -/
structure ColorMatrix where
  (red green blue : Row)

/-- For `World.rows`. -/
def _root_.Muskia.Row.weights (row : Row) : Color Rat := ⟨row.offset.value, row.red.value, row.green.value, row.blue.value⟩

/-- `World.recolor`, for a colour without its alpha. -/
def ColorMatrix.meaning (m : ColorMatrix) (straight : Color Rat) : Color Rat :=
  let channel (row : Row) := max 0 (min 1 (straight.dot row.weights))
  ⟨1, channel m.red, channel m.green, channel m.blue⟩

end Muskia.Model
