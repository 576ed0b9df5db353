// The files that are the same in every project. No text of the user's is ever put into them.
import boosting from "./template/boosting.py?raw";
import compare from "./template/compare.py?raw";
import encoders from "./template/encoders.py?raw";
import features from "./template/features.py?raw";
import models from "./template/models.py?raw";
import network from "./template/network.py?raw";
import pipeline from "./template/pipeline.py?raw";
import predict from "./template/predict.py?raw";
import project from "./template/project.py?raw";
import readme from "./template/README.md?raw";
import reading from "./template/reading.py?raw";
import refit from "./template/refit.py?raw";
import requirements from "./template/requirements.txt?raw";
import scoring from "./template/scoring.py?raw";
import space from "./template/space.py?raw";
import splits from "./template/splits.py?raw";
import study from "./template/study.py?raw";
import text from "./template/text.py?raw";
import tune from "./template/tune.py?raw";
import wrappers from "./template/wrappers.py?raw";

export const TEMPLATE: Record<string, string> = {
  "boosting.py": boosting,
  "compare.py": compare,
  "encoders.py": encoders,
  "features.py": features,
  "models.py": models,
  "network.py": network,
  "pipeline.py": pipeline,
  "predict.py": predict,
  "project.py": project,
  "README.md": readme,
  "reading.py": reading,
  "refit.py": refit,
  "requirements.txt": requirements,
  "scoring.py": scoring,
  "space.py": space,
  "splits.py": splits,
  "study.py": study,
  "text.py": text,
  "tune.py": tune,
  "wrappers.py": wrappers,
};
