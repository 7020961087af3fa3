;;; -*- lexical-binding: t -*-

(defun await (condition)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall condition))
      (when (> (float-time) deadline)
        (error "No answer from the server"))
      (accept-process-output nil 0.05))))

;; A batch run has no command loop, which is what connects and asks for diagnostics.
(run-hooks 'post-command-hook)
(await #'eglot-managed-p)
(await (lambda () (flymake-start) (flymake-diagnostics)))

(let ((warning (car (flymake-diagnostics))))
  (goto-char (flymake-diagnostic-beg warning))
  (princ (format "line %d: %s\n" (line-number-at-pos)
                 (car (split-string (flymake-diagnostic-text warning) "\n")))))

(eglot-code-actions (point) nil "quickfix" t)
(princ (thing-at-point 'line))

;; Nor is it ever idle, so the server hears of a change only when the song is saved.
(save-buffer)
(goto-char (point-min))
(end-of-line 2)
(eglot-rename "my guitar")
(princ (buffer-string))
