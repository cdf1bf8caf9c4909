(* Running the C++ side of a comparison. *)

let fail format = Printf.ksprintf (fun message -> prerr_endline message; exit 1) format
let next_line channel = try Some (input_line channel) with End_of_file -> None

(* What [read] makes of the command's output, and whether the command then ends well. *)
let read_output command read =
  let channel = Unix.open_process_args_in command.(0) command in
  let result = read channel in
  let is_done = next_line channel = None in
  (result, Unix.close_process_in channel = Unix.WEXITED 0 && is_done)

(* The questions go through a file, since two pipes could each wait for the other. *)
let put_on_stdin write =
  let path, file = Filename.open_temp_file "siding" ".questions" in
  write (fun line -> output_string file (line ^ "\n"));
  close_out file;
  let questions = Unix.openfile path [ O_RDONLY ] 0 in
  Sys.remove path;
  Unix.dup2 questions Unix.stdin;
  Unix.close questions

(* Has answer.cpp answer the [question] of each case under [grammar], and requires what the model
   has [expected]. That sees the answer, for what the model leaves open. [cases] is run twice, and
   must give the same cases. Returns their number.
   A case that differs is shrunk for as long as one of the [smaller] ones differs too. *)
let compare_answers ~program ~mode ~grammar ~question ~show ~expected ~smaller cases =
  let count = ref 0 in
  let first_difference cases =
    put_on_stdin (fun put -> put grammar; cases (fun case -> put (question case)));
    let read channel =
      let found = ref None in
      cases (fun case ->
          incr count;
          let answer = next_line channel in
          let is_right = Option.fold answer ~none:false ~some:(fun a -> a = expected case a) in
          if Option.is_none !found && not is_right then found := Some (case, answer));
      !found
    in
    match read_output [| program; mode |] read with
    | None, false -> fail "%s failed on the table %s" program grammar
    | found, _ -> found
  in
  let rec shrink (case, answer) =
    match first_difference (fun visit -> List.iter visit (smaller case)) with
    | Some difference -> shrink difference
    | None ->
        fail "The C++ differs from the model.\n  table: %s\n  input: %s\n  model: %s\n  C++:   %s"
          grammar (show case) (expected case (Option.value answer ~default:""))
          (Option.value answer ~default:"(its output ends here)")
  in
  Option.iter shrink (first_difference cases);
  !count
