import Muskia.Check.Area
import Muskia.Check.Paint
/-!
# Scenes

A scene is a picture with no canvas state left in it: each item carries its own area and frame.
Draws and layers are the same kind of item, with different source.
-/

namespace Muskia

noncomputable section

inductive Source where
  | shader (frame : Frame) (shader : Shader)
  /-- The item's body, drawn on transparency. -/
  | group
  /-- The same, through an image filter. The body has frames of its own. -/
  | imageFilter (frame : Frame) (content : Symbol)

/-- Filters the source and blends it inside the area. -/
structure Item where
  area : Area
  source : Source
  filters : List Filter
  blend : Blend

inductive Scene where
  | nil
  | item (below : Scene) (item : Item) (body : Scene)
  | foreign (below : Scene) (area : Area) (frame : Frame) (content : Symbol) (body : Scene)

namespace Item

def plainGroup (area : Area) : Item := ⟨area, .group, [], .srcOver⟩

def isGroup (item : Item) : Bool := Source.rec (fun _ _ => false) true (fun _ _ => false) item.source

/-- Whether it changes nothing where its source is transparent. -/
def ignoresTransparent (item : Item) : Bool := item.blend.ignoresTransparent ⊓ allKeepTransparent item.filters

def isOpaque (item : Item) : Bool :=
  match item.source with
  | .shader _ shader => shader.isOpaque ⊓ every Filter.keepsOpaque item.filters
  | _ => false

end Item

namespace Scene

def isEmpty (scene : Scene) : Bool :=
  Scene.rec true (fun _ _ _ _ _ => false) (fun _ _ _ _ _ _ _ => false) scene

/-- Whether all outermost items pass the test, and none is foreign. -/
def all (test : Item → Bool) (scene : Scene) : Bool :=
  Scene.rec true (fun _ item _ below _ => test item ⊓ below) (fun _ _ _ _ _ _ _ => false) scene

/-- Whether each pixel of the result depends on that pixel of the backdrop alone. -/
def isPointwise (scene : Scene) : Bool := all (fun _ => true) scene

def isSrcOver (scene : Scene) : Bool := all (fun item => item.blend.isSrcOver) scene

def isDisjoint (scene : Scene) : Bool :=
  Scene.rec true (fun below item _ rest _ => all (fun other => item.area.apart other.area) below ⊓ rest)
    (fun _ _ _ _ _ _ _ => false) scene

/-- Whether it changes nothing outside the area. -/
def staysIn (area : Area) (scene : Scene) : Bool :=
  Scene.rec true
    (fun _ item _ below body => (item.area.within area ⊔ item.isGroup ⊓ item.ignoresTransparent ⊓ body) ⊓ below)
    (fun _ _ _ _ _ _ _ => false) scene

/-- Adds the items of `scene` to `base` one by one. It is for pointwise scenes. -/
def foldItems (add : Scene → Item → Scene → Scene) (base scene : Scene) : Scene :=
  Scene.rec base (fun _ item body below _ => add below item body) (fun _ _ _ _ _ _ _ => base) scene

end Scene

end

end Muskia
