NAME workshop
 XU chairs wood
 XU tables labour
ENDATA
