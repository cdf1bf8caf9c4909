(** Whether a tree is grouped depends only on who wins each contest for an operand, and an input of
    two tokens shows the winner. *)

From Siding Require Export Parsing Pairs.

Lemma contest_spec i j :
  match contest i j with
  | TheFirst => pops i j
  | TheSecond => j << i
  | BothAsOne => i = Hole /\ j = Hole
  end.
Proof.
  unfold contest. destruct (is_tighter_spec j i), i, j; try easy; apply pops_iff; order.
Qed.

Lemma origin_in table o : origin_of (token_in table o) = o.
Proof. now destruct o. Qed.

Lemma shape_map f : (forall t, origin_of (f t) = origin_of t) ->
  (forall t, shape (map_tree f t) = shape t) /\
  (forall op, map_parts (fun t => Atom (origin_of t)) (map_parts f op) =
              map_parts (fun t => Atom (origin_of t)) op).
Proof. intros H. unfold shape. apply tree_operator_induction; simpl; congruence. Qed.

Lemma in_order_map f :
  (forall t, in_order (map_tree f t) = map f (in_order t)) /\
  (forall op, parts_in_order (map_parts f op) = map f (parts_in_order op)).
Proof. apply tree_operator_induction; simpl; intros; rewrite ?map_app; simpl; congruence. Qed.

Section Alike.
  Variables a b : edge_table.
  Hypothesis Halike : order_alike a b.

  Definition of_a (t : token) : Prop := t = token_in a (origin_of t).
  Definition to_b (t : token) : token := token_in b (origin_of t).

  (** [p] in [a] and [q] in [b] are the same side of the same token. *)
  Definition twins (side : token -> edge) (p q : precedence) : Prop :=
    exists x, side (token_in a x) = Some p /\ side (token_in b x) = Some q.

  Definition twin_edges side (e e' : edge) : Prop :=
    match e, e' with
    | Some p, Some q => twins side p q
    | None, None => True
    | _, _ => False
    end.

  Lemma token_twins t : of_a t ->
    twin_edges left_of (left_of t) (left_of (to_b t)) /\
    twin_edges right_of (right_of t) (right_of (to_b t)).
  Proof.
    unfold to_b. intros ->. rewrite origin_in. generalize (origin_of t). intros x.
    destruct Halike as (Hleft & Hright & _). specialize (Hleft x). specialize (Hright x).
    split; [clear Hright | clear Hleft]; unfold twin_edges, twins.
    - destruct (left_of (token_in a x)) eqn:?, (left_of (token_in b x)) eqn:?; eauto;
        intuition discriminate.
    - destruct (right_of (token_in a x)) eqn:?, (right_of (token_in b x)) eqn:?; eauto;
        intuition discriminate.
  Qed.

  Lemma operator_twins op : Forall of_a (parts_in_order op) ->
    twin_edges left_of (left_prec op) (left_prec (map_parts to_b op)) /\
    twin_edges right_of (right_prec op) (right_prec (map_parts to_b op)).
  Proof.
    induction op as [t|earlier IH inner t]; simpl; rewrite ?Forall_app, Forall_cons_iff.
    - now intros [?%token_twins _].
    - now intros (?%IH & _ & ?%token_twins & _).
  Qed.

  Lemma spine_twins t : Forall of_a (in_order t) ->
    Forall2 (twins left_of) (left_spine t) (left_spine (map_tree to_b t)) /\
    Forall2 (twins right_of) (right_spine t) (right_spine (map_tree to_b t)).
  Proof.
    induction t as [|l IHl op r IHr]; simpl; [now split|]. rewrite !Forall_app.
    intros ([? _]%IHl & [Hleft Hright]%operator_twins & [_ ?]%IHr). split.
    - destruct (left_prec op), (left_prec (map_parts to_b op)); try easy. now constructor.
    - destruct (right_prec op), (right_prec (map_parts to_b op)); try easy. now constructor.
  Qed.

  Lemma twins_contest i i' j j' : twins right_of i i' -> twins left_of j j' ->
    (pops i j -> pops i' j') /\ (j << i -> j' << i') /\
    (i = Hole -> j = Hole -> i' = Hole /\ j' = Hole).
  Proof.
    intros (x & ? & ?) (y & ? & ?). generalize (contest_spec i j), (contest_spec i' j').
    rewrite <- (proj2 (proj2 Halike) x y i j i' j') by assumption. clear.
    destruct (contest i j); intros H H'.
    - apply pops_iff in H as [? ?]. tauto.
    - pose proof (tighter_finite _ _ H). rewrite pops_iff. tauto.
    - destruct H as [-> ->]. rewrite pops_iff. simpl. tauto.
  Qed.

  Lemma fits_left_twin l e e' : Forall of_a (in_order l) -> twin_edges left_of e e' ->
    fits_left l e -> fits_left (map_tree to_b l) e'.
  Proof.
    intros [_ Hspine]%spine_twins. destruct e as [j|], e' as [j'|]; try easy; simpl.
    2: now intros _ ->.
    intros Hj [Hsome Hfits]. split; [now destruct l|].
    induction Hspine as [|i i' ? ? Hi]; inversion Hfits; constructor; auto.
    now apply (twins_contest i i' j j').
  Qed.

  Lemma fits_right_twin r e e' : Forall of_a (in_order r) -> twin_edges right_of e e' ->
    fits_right e r -> fits_right e' (map_tree to_b r).
  Proof.
    intros [Hspine _]%spine_twins. destruct e as [i|], e' as [i'|]; try easy; simpl.
    2: now intros _ ->.
    intros Hi [Hsome Hfits]. split; [now destruct r|].
    induction Hspine as [|j j' ? ? Hj]; inversion Hfits; constructor; auto.
    now apply (twins_contest i i' j j').
  Qed.

  Lemma holes_twins e e' : twin_edges right_of (Some Hole) e -> twin_edges left_of (Some Hole) e' ->
    e = Some Hole /\ e' = Some Hole.
  Proof.
    destruct e as [i|], e' as [j|]; try easy. intros Hi Hj.
    destruct (twins_contest _ _ _ _ Hi Hj) as (_ & _ & [-> ->]); auto.
  Qed.

  Lemma grouped_twin :
    (forall t, Forall of_a (in_order t) -> grouped t -> grouped (map_tree to_b t)) /\
    (forall op, Forall of_a (parts_in_order op) -> parts_grouped op ->
                parts_grouped (map_parts to_b op)).
  Proof.
    apply tree_operator_induction; try easy; cbn -[fits_left fits_right].
    - intros l IHl op IHop r IHr. rewrite !Forall_app. intros (? & Hop & ?) (? & ? & ? & ? & ?).
      destruct (operator_twins op Hop).
      repeat split; eauto using fits_left_twin, fits_right_twin.
    - intros earlier IHearlier inner IHinner t. rewrite !Forall_app, Forall_cons_iff.
      intros (Hearlier & ? & [Hleft _]%token_twins & _) (Hi & Hj & ? & ? & ? & ?).
      destruct (operator_twins _ Hearlier) as [_ Hright]. rewrite Hi in Hright. rewrite Hj in Hleft.
      destruct (holes_twins _ _ Hright Hleft) as [Hi' Hj']. rewrite Hi', Hj' in *.
      eauto 10 using fits_left_twin, fits_right_twin.
  Qed.

  Lemma repair_twin input : forall m,
    let tokens := repair_from (juxt_of a) m (map (token_in a) input) in
    Forall of_a tokens /\ map to_b tokens = repair_from (juxt_of b) m (map (token_in b) input).
  Proof.
    induction input as [|x input IH]; intros m; simpl; [destruct m; repeat constructor|].
    assert (Hx : of_a (token_in a x)) by (red; now rewrite origin_in).
    assert (Hb : to_b (token_in a x) = token_in b x) by (unfold to_b; now rewrite origin_in).
    destruct (token_twins _ Hx) as [Hleft Hright]. rewrite Hb in *.
    replace (mode_after (token_in b x)) with (mode_after (token_in a x))
      by (unfold mode_after; now destruct (right_of (token_in a x)), (right_of (token_in b x))).
    destruct (IH (mode_after (token_in a x))) as [Hrest <-].
    destruct m, (left_of (token_in a x)), (left_of (token_in b x)); try contradiction; simpl;
      rewrite Hb; repeat (assumption || constructor).
  Qed.

  Lemma alike_same_tree input : same_tree a b input.
  Proof.
    intros t u [Ht Horder]%parses_iff Hu. destruct (repair_twin input InExpression) as [Hall Hmap].
    unfold repair in Horder. rewrite <- Horder in *.
    replace u with (map_tree to_b t); [symmetry; apply shape_map; intros; apply origin_in|].
    revert Hu. apply parses_unique, parses_iff.
    split; [now apply grouped_twin | now rewrite (proj1 (in_order_map _))].
  Qed.
End Alike.

(** ** Short inputs show the order *)

Definition filler (e : edge) : tree := if e then leaf M else Nothing.

Lemma parses_one juxt x :
  parses juxt [x] (Node (filler (left_of x)) (First x) (filler (right_of x))).
Proof. apply parses_iff. destruct x as [o [j|] [i|]]; now repeat constructor. Qed.

Definition pair_tree (w : winner) (x y : token) : tree :=
  let l := filler (left_of x) in let r := filler (right_of y) in
  match w with
  | TheFirst => Node (Node l (First x) (leaf M)) (First y) r
  | TheSecond => Node l (First x) (Node (leaf M) (First y) r)
  | BothAsOne => Node l (Then (First x) (leaf M) y) r
  end.

Lemma parses_two juxt x y i j : right_of x = Some i -> left_of y = Some j ->
  parses juxt [x; y] (pair_tree (contest i j) x y).
Proof.
  destruct x as [o left ?], y as [o' ? right]. simpl. intros -> ->. apply parses_iff.
  pose proof (contest_spec i j) as H. destruct (contest i j); [| |destruct H; subst];
    destruct left, right; cbn; repeat split; auto; discriminate.
Qed.

Lemma short_inputs_show_order a b :
  (forall input, length input <= 2 -> same_tree a b input) -> order_alike a b.
Proof.
  intros Hsame.
  pose proof (fun x => Hsame [x] (le_S _ _ (le_n _)) _ _ (parses_one _ _) (parses_one _ _)) as Hone.
  split; [|split].
  - intros x. injection (Hone x) as H _ _. revert H.
    now destruct (left_of (token_in a x)), (left_of (token_in b x)).
  - intros x. injection (Hone x) as _ _ H. revert H.
    now destruct (right_of (token_in a x)), (right_of (token_in b x)).
  - intros x y i j i' j' Hi Hj Hi' Hj'.
    generalize (Hsame [x; y] (le_n _) _ _ (parses_two _ _ _ _ _ Hi Hj)
                      (parses_two _ _ _ _ _ Hi' Hj')).
    unfold pair_tree.
    now destruct (contest i j), (contest i' j'), (left_of (token_in a x)), (left_of (token_in b x)).
Qed.
