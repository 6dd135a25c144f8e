import Muskia.Model.Geometry
/-!
# Skia's blend modes and colour matrices, on exact colours
-/

namespace Muskia.Model

noncomputable section

open Scalar

/-- Blend modes beyond Porter and Duff's. -/
inductive Mode where
  | plus | modulate | screen | overlay | darken | lighten | hardLight | difference | exclusion
  | multiply

/-- What Skia makes of the premultiplied channels `s` and `d`, whose alphas are `sa` and `da`. -/
def Mode.channel (s sa d da : Rat) : Mode → Rat :=
  let apart := s * (1 - da) + d * (1 - sa)
  let twice (x : Rat) := x + x
  let hard (x xa : Rat) :=
    apart + bif le (twice x) xa then twice (s * d) else sa * da - twice ((da - d) * (sa - s))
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
    ((mode.apply dst src).plus ((porterDuff .inverse .inverse dst src).scale (-1)))

structure Row where
  (red green blue alpha offset : Num)

structure ColorMatrix where
  (red green blue alpha : Row)

/-- `World.filter` for a colour matrix, which Skia applies to the colour without its alpha. Where
the matrix keeps alpha, `Filter.apply` multiplies it back in. -/
def ColorMatrix.meaning (m : ColorMatrix) (c : Color Rat) : Color Rat :=
  let straight := c.scale c.a⁻¹
  let channel (row : Row) := saturate (row.red.value * straight.r + row.green.value * straight.g +
    row.blue.value * straight.b + row.alpha.value * c.a + row.offset.value)
  let result : Color Rat := ⟨1, channel m.red, channel m.green, channel m.blue⟩
  bif rowKeepsAlpha m.alpha.red m.alpha.green m.alpha.blue m.alpha.alpha m.alpha.offset then result
  else result.scale (channel m.alpha)

end

end Muskia.Model
