(** The machine's output is the RPN of a grouped tree over the repaired input.

    A state is a tree under construction. Each item on the stack is a node that lacks only its
    right operand, and in suffix mode the output ends with a finished operand. *)

From Siding Require Export Grouping Repairs.

(** [unfinished ops out read]: the stack [ops] and the output [out] are a row of such nodes, made
    of the tokens [read]. *)
Inductive unfinished : list item -> list item -> list token -> Prop :=
| no_node : unfinished [] [] []
| one_more_node ops out read l op :
    unfinished ops out read ->
    grouped l -> parts_grouped op -> fits_left l (left_prec op) -> right_prec op <> None ->
    Forall (stays_above ops) (left_spine (Node l op Nothing)) ->
    unfinished (item_of op :: ops) (out ++ rpn_of l ++ inner_rpn op)
               (read ++ in_order l ++ parts_in_order op).

(** [ahead] is the remaining input after repair, which rules 9 to 12 do not change. *)
Inductive building (all : list token) (m : mode) (out ops : list item) (ahead : list token)
  : Prop :=
| with_operand (t : tree) earlier_out read :
    unfinished ops earlier_out read -> grouped t ->
    m = mode_after_tree t -> out = earlier_out ++ rpn_of t -> all = read ++ in_order t ++ ahead ->
    Forall (stays_above ops) (left_spine t) -> Forall (leaves_before ahead) (right_spine t) ->
    building all m out ops ahead.

Ltac same_list := simpl; rewrite ?app_nil_r, <- ?app_assoc; simpl; try reflexivity.

Lemma suffix_mode_has_operand t : InSuffix = mode_after_tree t -> t <> Nothing.
Proof. now destruct t. Qed.

(** An operator whose last part was just read goes to the stack or to the output. *)
Lemma place_operator ops out read l op ahead :
  unfinished ops out read -> grouped l -> parts_grouped op -> fits_left l (left_prec op) ->
  Forall (stays_above ops) (left_spine (Node l op Nothing)) ->
  let all := read ++ in_order l ++ parts_in_order op ++ ahead in
  let out' := out ++ rpn_of l ++ inner_rpn op in
  if right_prec op then building all InExpression out' (item_of op :: ops) ahead
  else building all InSuffix (out' ++ [item_of op]) ops ahead.
Proof.
  intros Hrow Hl Hop Hfits Habove all out'. subst all out'. destruct (right_prec op) eqn:Hright.
  - eapply (with_operand _ _ _ _ _ Nothing); [apply (one_more_node ops out read l op)|..];
      try easy; try congruence; same_list; constructor.
  - apply (with_operand _ _ _ _ _ (Node l op Nothing) out read); try easy; same_list;
      rewrite Hright; easy.
Qed.

(** Rules 1, 2 and 4 to 7. *)
Lemma take_first_part all m out ops t ahead :
  building all m out ops (t :: ahead) ->
  match left_of t with None => m = InExpression | Some j => m = InSuffix /\ stays_above ops j end ->
  if right_of t then building all InExpression out (One t :: ops) ahead
  else building all InSuffix (out ++ [One t]) ops ahead.
Proof.
  intros [l earlier read Hrow Hl -> -> -> Habove Hbefore] Hleft.
  generalize (place_operator ops earlier read l (First t) ahead Hrow Hl I). simpl.
  rewrite app_nil_r. intros H. apply H; destruct (left_of t) as [j|] eqn:Hj; simpl.
  - split; [now apply suffix_mode_has_operand | now apply (leaves_before_next t j ahead)].
  - now destruct l.
  - now constructor.
  - constructor.
Qed.

(** Rules 3, 8 and 13. *)
Lemma finish_top all out top ops ahead :
  building all InSuffix out (top :: ops) ahead ->
  (forall i, right_edge top = Some i -> leaves_before ahead i) ->
  building all InSuffix (out ++ [top]) ops ahead.
Proof.
  intros [r earlier read Hrow Hr Hsome%suffix_mode_has_operand -> -> Habove Hbefore] Htop.
  inversion Hrow as [|? out' read' l op]; subst.
  destruct (right_prec op) as [i|] eqn:Hi; [|contradiction].
  apply (stays_above_top _ i) in Habove; [|assumption].
  apply (with_operand _ _ _ _ _ (Node l op r) out' read'); try easy; same_list; rewrite Hi;
    simpl; auto 6.
Qed.

(** Rule 14. *)
Lemma take_later_part all out top ops t ahead :
  building all InSuffix out (top :: ops) (t :: ahead) ->
  right_edge top = Some Hole -> left_of t = Some Hole ->
  if right_of t then building all InExpression out (Joined top t :: ops) ahead
  else building all InSuffix (out ++ [Joined top t]) ops ahead.
Proof.
  intros [inner earlier read Hrow Hinner Hsome%suffix_mode_has_operand -> -> Habove Hbefore] Hi Hj.
  inversion Hrow as [|? out' read' l op]; subst.
  apply (stays_above_top _ Hole) in Habove; [|assumption].
  apply (leaves_before_next _ Hole) in Hbefore; [|assumption].
  generalize (place_operator ops out' read' l (Then op inner t) ahead). same_list.
  intros Hplace. apply Hplace; tauto.
Qed.

Definition invariant juxt all (s : state) : Prop :=
  building all (mode_of s) (output s) (stack s) (repair_from juxt (mode_of s) (input s)).

Lemma fires_invariant juxt all n s next :
  fires juxt n s next -> invariant juxt all s -> invariant juxt all next.
Proof.
  unfold invariant. destruct 1; cbn; intros Hbuilding.
  1, 2, 4-7: apply (take_first_part _ _ _ _ _ _ Hbuilding); simpl; eauto.
  3-6: exact Hbuilding.
  1-3: apply finish_top; [assumption|]; simpl; unfold pops; intros; try exact I;
       (eexists; split; [reflexivity | intuition congruence]).
  destruct right; now apply (take_later_part _ _ _ _ _ _ Hbuilding).
Qed.

Lemma run_sound juxt tokens numbers rpn :
  run (fires juxt) (start tokens) numbers (finish rpn) ->
  exists t, grouped t /\ t <> Nothing /\ rpn = rpn_of t /\ in_order t = repair juxt tokens.
Proof.
  intros H. apply (run_preserves _ _ (fires_invariant juxt (repair juxt tokens))) in H.
  - destruct H as [t earlier read Hrow Ht Hsome%suffix_mode_has_operand Hout Hall _ _].
    inversion Hrow; subst. simpl in *. rewrite app_nil_r in Hall. eauto.
  - apply (with_operand _ _ _ _ _ Nothing [] []); constructor.
Qed.
