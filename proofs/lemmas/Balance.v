(** On balanced input every operator gets all its parts, and [grouped] comes down to
    [respects_precedence]. *)

From Siding Require Export Parsing.

Fixpoint open_holes (ops : list item) : nat :=
  match ops with
  | [] => 0
  | x :: below => match right_edge x with Some Hole => 1 | _ => 0 end + open_holes below
  end.

(** The input closes just the holes that are open on the stack. *)
Definition in_balance (s : state) : Prop :=
  balanced_from (open_holes (stack s)) (input s) /\
  Forall (fun x => left_edge x <> Some Hole) (stack s) /\
  Forall whole (output s).

Lemma fires_in_balance juxt n s next : fires juxt n s next -> in_balance s -> in_balance next.
Proof.
  unfold in_balance. destruct 1.
  14: subst joined; destruct right.
  all: cbn [stack input output]; rewrite ?Forall_app, ?Forall_cons_iff, ?Forall_nil_iff.
  all: unfold whole; simpl; try rewrite H; try tauto.
  - intuition discriminate.
  - intuition discriminate.
  - destruct i; [intuition discriminate | contradiction].
  - destruct j; [intuition discriminate | contradiction].
  - destruct j; [intuition discriminate | contradiction].
  - destruct j; intuition (discriminate || lia).
  - destruct j; intuition (discriminate || lia).
  - destruct (right_edge top) as [[]|]; intuition discriminate.
  - destruct i; intuition discriminate.
  - intuition discriminate.
Qed.

Lemma balanced_gives_whole juxt tokens t :
  balanced tokens -> parses juxt tokens t -> Forall whole (rpn_of t).
Proof.
  intros Hbalanced (numbers & rpn & Hrun & Hbuild).
  destruct (output_builds_one_tree _ _ _ _ Hrun) as (u & Hu & _ & <-).
  replace t with u by congruence.
  apply (run_preserves _ _ (fires_in_balance juxt) _ _ _ Hrun). now repeat constructor.
Qed.

Lemma parses_iff_respects juxt tokens t :
  balanced tokens ->
  parses juxt tokens t <-> tree_over (repair juxt tokens) t /\ respects_precedence t.
Proof.
  intros Hbalanced. unfold tree_over. split.
  - intros H. pose proof (balanced_gives_whole _ _ _ Hbalanced H). apply parses_iff in H as [Ht ?].
    repeat split; try assumption; [now apply grouped_well_formed | now apply grouped_respects].
  - intros [(? & ? & ?) ?]. apply parses_iff. split; [now apply respects_grouped | assumption].
Qed.
