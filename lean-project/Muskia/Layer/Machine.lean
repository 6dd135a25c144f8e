import Muskia.Layer.Term
/-!
# The operational semantics of commands

A command runs on a stack of layers and a stack of canvas states. The head of a list is its top.
-/

namespace Muskia.Machine

noncomputable section

variable {R : Type} [Scalar R] (w : World R)

structure State where
  layers : List (Layer w)
  canvases : List w.Canvas

def start (backdrop : w.Image) : State w := ⟨[.backdrop backdrop], [⟨⟨w.start, w.start⟩, w.window⟩]⟩

def drawn (shape : Shape) (paint : Paint) (canvas : w.Canvas) (below : Layer w) : Layer w :=
  .drawShape below (fun p => canvas.clip p && paint.style.covers w shape canvas.view.current p)
    (fun p => paint.shader.color w canvas.view.current p)
    ⟨.fade paint.alpha :: paint.filters, paint.blend⟩

/-- The canvas state that a SaveLayer pushes. Its clip is applied at the Restore instead. -/
def opened (l : LayerPaint) (canvas : w.Canvas) : w.Canvas :=
  ⟨l.imageFilter.inside w canvas.view, w.everywhere⟩

def restored (l : LayerPaint) (canvas : w.Canvas) (below top : Layer w) : Layer w :=
  .blendLayer below top (l.keeps w (opened w l canvas).view.current)
    (fun image => l.imageFilter.apply w canvas.view.current image) canvas.clip
    ⟨.fade l.alpha :: l.filters, l.blend⟩

/-- `Run w c s t`: the command `c` takes the state `s` to `t`. -/
inductive Run : Cmd → State w → State w → Prop where
  | skip {s} : Run .skip s s
  | seq {first second s t u} : Run first s t → Run second t u → Run (.seq first second) s u
  | transform {change top L m C} :
    Run (.transform change) ⟨top :: L, m :: C⟩
      ⟨top :: L, ⟨⟨change.apply w m.view, m.view.origin⟩, m.clip⟩ :: C⟩
  | clip {op shape top L m C} :
    Run (.clip op shape) ⟨top :: L, m :: C⟩
      ⟨top :: L, ⟨m.view, fun p => m.clip p && op.keeps w shape m.view.current p⟩ :: C⟩
  | draw {shape paint top L m C} :
    Run (.draw shape paint) ⟨top :: L, m :: C⟩ ⟨drawn w shape paint m top :: L, m :: C⟩
  | save {body top L L' m m' C} :
    Run body ⟨top :: L, m :: m :: C⟩ ⟨L', m' :: m :: C⟩ →
    Run (.save body) ⟨top :: L, m :: C⟩ ⟨L', m :: C⟩
  | saveLayer {l body below top L m m' C} :
    Run body ⟨.empty :: below :: L, opened w l m :: m :: C⟩ ⟨top :: below :: L, m' :: m :: C⟩ →
    Run (.saveLayer l body) ⟨below :: L, m :: C⟩ ⟨restored w l m below top :: L, m :: C⟩
  /-- The body may be run on any canvas and image, so the rule has a premise for each. -/
  | foreign {content body top L m C} {result : w.Canvas → w.Image → Layer w}
      {last : w.Canvas → w.Canvas} :
    (∀ canvas image,
      Run body ⟨[.backdrop image], [canvas]⟩ ⟨[result canvas image], [last canvas]⟩) →
    Run (.foreign content body) ⟨top :: L, m :: C⟩ ⟨.foreign top content m result :: L, m :: C⟩

end

end Muskia.Machine
