(** Trees, how RPN builds one, and how one is read in order. *)

From Siding Require Export Rules.

(** [Nothing] stands where a node has no operand, so an atom is [Node Nothing (First t) Nothing].
    An operator is its parts with the inner operands between them. *)
Inductive tree := Nothing | Node (left : tree) (op : operator) (right : tree)
with operator := First (t : token) | Then (earlier : operator) (inner : tree) (t : token).

Definition leaf (t : token) : tree := Node Nothing (First t) Nothing.

Fixpoint item_of (op : operator) : item :=
  match op with First t => One t | Then earlier _ t => Joined (item_of earlier) t end.

Notation left_prec op := (left_edge (item_of op)).
Notation right_prec op := (right_edge (item_of op)).

Fixpoint in_order (t : tree) : list token :=
  match t with
  | Nothing => []
  | Node l op r => in_order l ++ parts_in_order op ++ in_order r
  end
with parts_in_order (op : operator) : list token :=
  match op with
  | First t => [t]
  | Then earlier inner t => parts_in_order earlier ++ in_order inner ++ [t]
  end.

Fixpoint rpn_of (t : tree) : list item :=
  match t with
  | Nothing => []
  | Node l op r => rpn_of l ++ inner_rpn op ++ rpn_of r ++ [item_of op]
  end
with inner_rpn (op : operator) : list item :=
  match op with
  | First _ => []
  | Then earlier inner _ => inner_rpn earlier ++ rpn_of inner
  end.

(** There is an operand at each edge and nowhere else, and parts meet at holes. *)
Fixpoint well_formed (t : tree) : Prop :=
  match t with
  | Nothing => True
  | Node l op r =>
      (l = Nothing <-> left_prec op = None) /\ (r = Nothing <-> right_prec op = None) /\
      well_formed l /\ parts_well_formed op /\ well_formed r
  end
with parts_well_formed (op : operator) : Prop :=
  match op with
  | First _ => True
  | Then earlier inner t =>
      right_prec earlier = Some Hole /\ left_of t = Some Hole /\ inner <> Nothing /\
      parts_well_formed earlier /\ well_formed inner
  end.

(** ** Reading RPN

    Each item takes its operands off a stack of trees, the last one first, and fails if there are
    too few. *)

Notation "'let?' x := e 'in' body" := (match e with Some x => body | None => None end)
  (at level 200, x pattern).

Definition take_operand (e : edge) (trees : list tree) : option (tree * list tree) :=
  match e, trees with
  | None, _ => Some (Nothing, trees)
  | Some _, t :: below => Some (t, below)
  | Some _, [] => None
  end.

Fixpoint take_inner (x : item) (trees : list tree) : option (operator * list tree) :=
  match x, trees with
  | One t, _ => Some (First t, trees)
  | Joined earlier t, inner :: below =>
      let? (op, below) := take_inner earlier below in Some (Then op inner t, below)
  | Joined _ _, [] => None
  end.

Fixpoint build (rpn : list item) (trees : list tree) : option (list tree) :=
  match rpn with
  | [] => Some trees
  | x :: rest =>
      let? (r, trees) := take_operand (right_edge x) trees in
      let? (op, trees) := take_inner x trees in
      let? (l, trees) := take_operand (left_edge x) trees in
      build rest (Node l op r :: trees)
  end.

(** The machine runs on [tokens] to the end, and its output builds [t] and nothing else. *)
Definition parses (juxt : juxtaposition) (tokens : list token) (t : tree) : Prop :=
  exists numbers rpn,
    run (fires juxt) (start tokens) numbers (finish rpn) /\ build rpn [] = Some [t].
